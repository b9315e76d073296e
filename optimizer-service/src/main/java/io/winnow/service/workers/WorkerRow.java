package io.winnow.service.workers;

import io.winnow.model.api.WorkerInfo;
import io.winnow.model.work.Broker;
import io.winnow.service.access.Caller;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A worker as it was when the request began.
 *
 * @param health its record at each fidelity that it has reported on
 */
public record WorkerRow(
        UUID id,
        UUID token,
        String keySha256,
        UUID tenure,
        String name,
        String pool,
        Map<String, Integer> slots,
        Set<String> features,
        @Nullable Integer maxRuns,
        boolean accepting,
        Instant seen,
        List<WorkerHealth.Status> health) {
    boolean heldBy(Caller caller) {
        return token.equals(caller.token());
    }

    public boolean serves(String queue, String fidelity) {
        return queue.equals(Broker.queue(pool, fidelity)) && slots.getOrDefault(fidelity, 0) > 0;
    }

    /** Null until it has reported on the fidelity. */
    WorkerHealth.@Nullable Status healthAt(String fidelity) {
        return health.stream()
                .filter(status -> status.fidelity().equals(fidelity))
                .findAny()
                .orElse(null);
    }

    public boolean proven(String fidelity) {
        WorkerHealth.Status status = healthAt(fidelity);
        return status != null && status.proven();
    }

    public WorkerInfo view(Map<String, Integer> running, boolean alive, Set<String> outOfService) {
        return new WorkerInfo(id, name, pool, slots, running, seen, alive, accepting, outOfService, features, maxRuns);
    }
}
