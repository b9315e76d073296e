package io.winnow.model.api;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A worker as the coordinator last heard of it.
 *
 * @param running the runs that it holds, by fidelity
 * @param alive whether it has been heard within a lease
 * @param accepting false while it drains, is short of disk space, or has ended
 * @param outOfService the fidelities that it gets no jobs of, because its runs of them keep failing
 * @param features what it can do beyond release 0.1.0
 * @param maxRuns how many runs it takes at once of all fidelities together; null if only its slots limit that
 */
public record WorkerInfo(
        UUID id,
        String name,
        String pool,
        Map<String, Integer> slots,
        Map<String, Integer> running,
        Instant seen,
        boolean alive,
        boolean accepting,
        Set<String> outOfService,
        Set<String> features,
        @Nullable Integer maxRuns) {}
