package io.winnow.service.fleet;

import io.winnow.service.runtime.Settings;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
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

    private static final Duration REST = Duration.ofMinutes(5);

    /** @param failures since its last success, less those that another worker has confirmed */
    record Status(String fidelity, boolean proven, int failures, Instant failedAt) {
        boolean suspect() {
            return failures >= FAILURE_STREAK;
        }
    }

    private final JdbcClient sql;
    private final InstantSource clock;
    private final Duration lease;

    WorkerHealth(JdbcClient sql, InstantSource clock, Settings settings) {
        this.sql = sql;
        this.clock = clock;
        this.lease = settings.lease();
    }

    void succeeded(WorkerRow worker, String fidelity) {
        Status before = worker.healthAt(fidelity);
        // Writes only a change, so that a busy worker's reports do not queue on one row.
        if (before == null || !before.proven() || before.failures() > 0) {
            sql.sql("""
                    insert into standing values (?, ?, true, 0, now())
                    on conflict (worker_id, fidelity) do update set proven = true, failures = 0""").params(worker.id(), fidelity).update();
        }
    }

    Status failed(UUID worker, String fidelity) {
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
    void clear(Set<UUID> workers, String fidelity) {
        sql.sql(
                        "update standing set failures = greatest(0, least(failures, ?) - 1) where worker_id = any (?) and fidelity = ?")
                .params(FAILURE_STREAK, workers.toArray(UUID[]::new), fidelity)
                .update();
    }

    /** A restart usually follows a repair, so it earns one more try at once. */
    void restarted(UUID worker) {
        sql.sql("update standing set failures = least(failures, ?) where worker_id = ?")
                .params(FAILURE_STREAK - 1, worker)
                .update();
    }

    /** Whether some worker besides these is alive, takes jobs of the fidelity in the pool, and is not suspect. */
    boolean anotherCouldRun(String pool, String fidelity, Set<UUID> besides) {
        return sql.sql("""
                        select exists (
                            select from worker w left join standing s on s.worker_id = w.id and s.fidelity = :fidelity
                            where w.pool = :pool and w.accepting and w.seen_at > :since and w.id <> all (:besides)
                                and cast(cast(w.slots as json) ->> :fidelity as integer) > 0
                                and coalesce(s.failures, 0) < :streak)""")
                .params(Map.of(
                        "pool", pool,
                        "fidelity", fidelity,
                        "since", Timestamp.from(clock.instant().minus(lease)),
                        "besides", besides.toArray(UUID[]::new),
                        "streak", FAILURE_STREAK))
                .query(Boolean.class)
                .single();
    }

    /** The fidelities that the worker gets no jobs of. After a rest it is tried again, in case the fault has passed. */
    Set<String> outOfService(WorkerRow worker) {
        return worker.health().stream()
                .filter(status ->
                        status.suspect() && status.failedAt().plus(REST).isAfter(clock.instant()))
                .map(Status::fidelity)
                .filter(fidelity -> anotherCouldRun(worker.pool(), fidelity, Set.of(worker.id())))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
