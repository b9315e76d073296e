package io.winnow.service.fleet;

import io.winnow.model.api.WorkerInfo;
import io.winnow.model.work.Broker;
import io.winnow.service.access.Caller;
import io.winnow.service.study.EvaluationRow;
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
record WorkerRow(
        UUID id,
        UUID token,
        String keySha256,
        UUID tenure,
        String name,
        String pool,
        Map<String, Integer> slots,
        boolean accepting,
        Instant seen,
        List<WorkerHealth.Status> health) {
    boolean heldBy(Caller caller) {
        return token.equals(caller.token());
    }

    boolean serves(EvaluationRow evaluation) {
        return evaluation.queue().equals(Broker.queue(pool, evaluation.fidelity()))
                && slots.getOrDefault(evaluation.fidelity(), 0) > 0;
    }

    /** Null until it has reported on the fidelity. */
    WorkerHealth.@Nullable Status healthAt(String fidelity) {
        return health.stream()
                .filter(status -> status.fidelity().equals(fidelity))
                .findAny()
                .orElse(null);
    }

    boolean proven(String fidelity) {
        WorkerHealth.Status status = healthAt(fidelity);
        return status != null && status.proven();
    }

    WorkerInfo view(Map<String, Integer> running, boolean alive, Set<String> outOfService) {
        return new WorkerInfo(id, name, pool, slots, running, seen, alive, accepting, outOfService);
    }
}
