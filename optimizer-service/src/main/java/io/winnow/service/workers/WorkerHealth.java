package io.winnow.service.workers;

import io.winnow.model.work.Broker;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Each worker's record at each fidelity, which tells a bad node from a bad design. A node can only be judged against
 * others: while no sound worker could take its place, it stays in service and its word counts.
 */
@Component
public class WorkerHealth {
    /** Failures in a row that make a worker suspect. */
    public static final int FAILURE_STREAK = 3;

    static final Duration REST = Duration.ofMinutes(5);

    /** @param failures since its last success, less those that another worker has confirmed */
    public record Status(String fidelity, boolean proven, int failures, Instant failedAt) {
        public boolean suspect() {
            return failures >= FAILURE_STREAK;
        }
    }

    private final JdbcClient sql;
    private final InstantSource clock;
    private final LiveSlots liveSlots;

    WorkerHealth(JdbcClient sql, InstantSource clock, LiveSlots liveSlots) {
        this.sql = sql;
        this.clock = clock;
        this.liveSlots = liveSlots;
    }

    public void succeeded(WorkerRow worker, String fidelity) {
        Status before = worker.healthAt(fidelity);
        // Writes only a change, so that a busy worker's reports do not queue on one row.
        if (before == null || !before.proven() || before.failures() > 0) {
            sql.sql("""
                    insert into standing values (?, ?, true, 0, ?)
                    on conflict (worker_id, fidelity) do update set proven = true, failures = 0""")
                    .params(worker.id(), fidelity, Timestamp.from(clock.instant()))
                    .update();
        }
    }

    public Status failed(UUID worker, String fidelity) {
        Instant now = clock.instant();
        return sql.sql("""
                        insert into standing values (?, ?, false, 1, ?)
                        on conflict (worker_id, fidelity)
                        do update set failures = standing.failures + 1, failed_at = excluded.failed_at
                        returning proven, failures""")
                .params(worker, fidelity, Timestamp.from(now))
                .query((row, index) -> new Status(fidelity, row.getBoolean(1), row.getInt(2), now))
                .single();
    }

    /** Takes back one failure of each, as it was the design's. */
    public void clear(Set<UUID> workers, String fidelity) {
        sql.sql(
                        "update standing set failures = greatest(0, least(failures, ?) - 1) where worker_id = any (?) and fidelity = ?")
                .params(FAILURE_STREAK, workers.toArray(UUID[]::new), fidelity)
                .update();
    }

    /** A restart usually follows a repair, so it earns one more try at once. */
    public void restarted(UUID worker) {
        sql.sql("update standing set failures = least(failures, ?) where worker_id = ?")
                .params(FAILURE_STREAK - 1, worker)
                .update();
    }

    /** The fidelities that the worker gets no jobs of. After a rest it is tried again, in case the fault has passed. */
    public Set<String> outOfService(WorkerRow worker) {
        return worker.health().stream()
                .filter(this::resting)
                .map(Status::fidelity)
                .filter(fidelity -> outOfService(worker, fidelity, featuresInDemand(worker, fidelity)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether it is out of service for the runs with these needs. */
    public boolean outOfService(WorkerRow worker, String fidelity, Set<String> needs) {
        Status status = worker.healthAt(fidelity);
        return status != null
                && resting(status)
                && liveSlots.anotherCouldRun(Broker.queue(worker.pool(), fidelity), needs, Set.of(worker.id()));
    }

    private boolean resting(Status status) {
        return status.suspect() && status.failedAt().plus(REST).isAfter(clock.instant());
    }

    /** Those that another worker must have to take this one's place. */
    private Set<String> featuresInDemand(WorkerRow worker, String fidelity) {
        return Set.copyOf(sql.sql("""
                        select distinct unnest(needs) from evaluation
                        where state in ('QUEUED', 'RUNNING') and not paused and queue = ? and needs <@ cast(? as text[])""")
                .params(Broker.queue(worker.pool(), fidelity), worker.features().toArray(String[]::new))
                .query((row, index) -> row.getString(1))
                .list());
    }
}
