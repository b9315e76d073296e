package io.winnow.service.access;

import static java.util.Objects.requireNonNull;

import io.winnow.model.api.Grant;
import io.winnow.service.web.Refused;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContextHolder;

/** The token of a request. {@link AccessRules} has checked its role and {@link OwnStudiesRule} its ownership, and the route checks its pools. */
public record Caller(UUID token, Grant grant) {
    public static Caller current() {
        return (Caller)
                requireNonNull(requireNonNull(SecurityContextHolder.getContext().getAuthentication())
                        .getPrincipal());
    }

    public void requirePool(String pool) {
        if (!grant.covers(pool)) {
            throw new Refused(
                    HttpStatus.FORBIDDEN,
                    "This token is limited to the pools " + String.join(", ", grant.pools()) + ".");
        }
    }

    /** For a query: empty for all. */
    public String[] pools() {
        return grant.pools().toArray(String[]::new);
    }
}
