package io.winnow.model.work;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A worker's first word after it starts.
 *
 * @param key a secret from its work folder, by which it is known again under another token
 * @param tenure differs for each start of the worker, which tells a restart from a repeated request
 * @param slots how many runs it takes at once, by fidelity
 * @param attempts those that it still has to report; any other that it held is lost
 * @param protocol the version of these messages that it speaks; 1 if left out
 * @param features its {@link WorkerFeatures}; none if left out
 * @param maxRuns how many runs it takes at once of all fidelities together; null if only its slots limit that
 */
public record Registration(
        String name,
        String key,
        UUID tenure,
        String pool,
        Map<String, Integer> slots,
        Set<UUID> attempts,
        Integer protocol,
        Set<String> features,
        @Nullable Integer maxRuns) {
    /** Rises when a worker comes to need something that earlier coordinators lack. */
    public static final int PROTOCOL = 1;

    public static final int MAX_SLOTS = 10_000;

    private static final int MAX_NAME_LENGTH = 300;

    public Registration {
        if (!Text.isLine(name, MAX_NAME_LENGTH) || !Text.isLine(key, MAX_NAME_LENGTH)) {
            throw new IllegalArgumentException(
                    "A worker's name and key are each one line of 1 to " + MAX_NAME_LENGTH + " characters");
        }
        requireNonNull(tenure, "tenure is missing");
        check(pool, slots);
        slots = Collections.unmodifiableMap(new LinkedHashMap<>(slots));
        attempts = Set.copyOf(attempts);
        protocol = requireNonNullElse(protocol, 1);
        features = Set.copyOf(requireNonNullElse(features, Set.of()));
        if (!features.stream().allMatch(feature -> Text.isLine(feature, MAX_NAME_LENGTH))) {
            throw new IllegalArgumentException(
                    "A feature's name is one line of 1 to " + MAX_NAME_LENGTH + " characters");
        }
        if (maxRuns != null && maxRuns < 1) {
            throw new IllegalArgumentException("maxRuns must be at least 1, not " + maxRuns);
        }
    }

    /** As a worker of release 0.1.0 sends it. */
    public Registration(
            String name,
            String key,
            UUID tenure,
            String pool,
            Map<String, Integer> slots,
            Set<UUID> attempts,
            Integer protocol) {
        this(name, key, tenure, pool, slots, attempts, protocol, Set.of(), null);
    }

    public static void check(String pool, Map<String, Integer> slots) {
        Stream.concat(Stream.of(pool), slots.keySet().stream()).forEach(word -> {
            if (!Fidelity.QUEUE_NAME.matcher(word).matches()) {
                throw new IllegalArgumentException("'" + word
                        + "' cannot name a pool or a fidelity: use 1 to 64 lower-case letters, digits and hyphens");
            }
        });
        if (slots.values().stream().anyMatch(count -> count < 0 || count > MAX_SLOTS)
                || slots.values().stream().allMatch(count -> count == 0)) {
            throw new IllegalArgumentException(
                    "A worker needs at least one slot, and 0 to " + MAX_SLOTS + " for each fidelity, not " + slots);
        }
    }
}
