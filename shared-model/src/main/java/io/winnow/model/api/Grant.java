package io.winnow.model.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a token is for.
 *
 * @param name a label for people, and the owner of the studies that it submits
 * @param pools the pools that it is limited to; empty for all
 * @param ownStudies whether it may change only the studies which its name owns
 */
public record Grant(
        String name,
        Role role,
        List<String> pools,
        // Left out if false, as a coordinator of release 0.1.0 refuses it.
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean ownStudies) {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_POOLS = 100;

    public Grant(@Nullable String name, @Nullable Role role, @Nullable List<String> pools) {
        this(name, role, pools, false);
    }

    public Grant(@Nullable String name, @Nullable Role role, @Nullable List<String> pools, boolean ownStudies) {
        if (role == null) {
            throw new IllegalArgumentException("role is missing");
        }
        this.role = role;
        this.ownStudies = ownStudies;
        // Such tokens would own each other's studies if they shared a default name.
        String suffix =
                ownStudies && name == null ? "-" + UUID.randomUUID().toString().substring(0, 8) : "";
        this.name = requireNonNullElse(name, Words.of(role) + suffix);
        this.pools = List.copyOf(requireNonNullElse(pools, List.of()));
        if (!Text.isLine(this.name, MAX_NAME_LENGTH)) {
            throw new IllegalArgumentException("name must be one line of 1 to " + MAX_NAME_LENGTH + " characters");
        }
        if (this.pools.size() > MAX_POOLS || !this.pools.stream().allMatch(Fidelity.QUEUE_NAME.asMatchPredicate())) {
            throw new IllegalArgumentException(
                    "pools must be at most " + MAX_POOLS + " names of lower-case letters, digits and hyphens");
        }
        if (role == Role.ADMIN && !this.pools.isEmpty()) {
            throw new IllegalArgumentException(
                    "an admin cannot be limited to pools, as it could make itself any token");
        }
        if (ownStudies && role != Role.SUBMITTER) {
            throw new IllegalArgumentException("only a submitter can be limited to its own studies");
        }
    }

    public boolean covers(String pool) {
        return pools.isEmpty() || pools.contains(pool);
    }
}
