package io.winnow.model.api;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a token is for.
 *
 * @param name a label for people
 * @param pools the pools that it is limited to; empty for all
 */
public record Grant(String name, Role role, List<String> pools) {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_POOLS = 100;

    public Grant(@Nullable String name, @Nullable Role role, @Nullable List<String> pools) {
        if (role == null) {
            throw new IllegalArgumentException("role is missing");
        }
        this.role = role;
        this.name = requireNonNullElse(name, Words.of(role));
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
    }

    public boolean covers(String pool) {
        return pools.isEmpty() || pools.contains(pool);
    }
}
