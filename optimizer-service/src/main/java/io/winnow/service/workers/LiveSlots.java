package io.winnow.service.workers;

import io.winnow.service.runtime.Settings;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The slots that are given jobs, whether busy or free. A slot is live if its worker has been heard within a lease,
 * accepts jobs, and is not {@linkplain WorkerHealth#outOfService out of service} for the slot's fidelity.
 */
@Component
public class LiveSlots {
    /** A row for each fidelity that a worker offers to run, whatever its health. */
    private static final String OFFERS = """
            with offer as (
                select w.id as worker, w.pool, slot.key as fidelity, cast(slot.value as integer) as slots,
                       coalesce(s.failures, 0) >= :streak as suspect, s.failed_at
                from worker w cross join json_each_text(cast(w.slots as json)) slot
                left join standing s on s.worker_id = w.id and s.fidelity = slot.key
                where :pool in ('', w.pool) and w.accepting and w.seen_at > :heard and cast(slot.value as integer) > 0)
            """;

    private static final String EVERY_POOL = "";

    /** The live slots of one queue, and the number of workers that they belong to. */
    public record Count(String pool, String fidelity, int slots, int workers) {}

    private final JdbcClient sql;
    private final InstantSource clock;
    private final Duration lease;

    LiveSlots(JdbcClient sql, InstantSource clock, Settings settings) {
        this.sql = sql;
        this.clock = clock;
        this.lease = settings.lease();
    }

    /** Of the queues that have any. */
    public List<Count> all() {
        return count(EVERY_POOL);
    }

    /** By fidelity, for those that have any. */
    public Map<String, Integer> inPool(String pool) {
        return count(pool).stream().collect(Collectors.toMap(Count::fidelity, Count::slots));
    }

    /** Whether some worker besides these has a live slot of the fidelity in the pool, and is not suspect. */
    public boolean anotherCouldRun(String pool, String fidelity, Set<UUID> besides) {
        return offers(
                        pool,
                        "select exists (select from offer where fidelity = :fidelity and not suspect and worker <> all (:besides))")
                .param("fidelity", fidelity)
                .param("besides", besides.toArray(UUID[]::new))
                .query(Boolean.class)
                .single();
    }

    private List<Count> count(String pool) {
        return offers(pool, """
                        select pool, fidelity, sum(slots) as slots, count(*) as workers
                        from (select *, bool_or(not suspect) over (partition by pool, fidelity) as replaceable from offer) o
                        where not (suspect and failed_at > :rested and replaceable) group by 1, 2""")
                .param("rested", Timestamp.from(clock.instant().minus(WorkerHealth.REST)))
                .query(Count.class)
                .list();
    }

    private JdbcClient.StatementSpec offers(String pool, String query) {
        return sql.sql(OFFERS + query)
                .param("pool", pool)
                .param("heard", Timestamp.from(clock.instant().minus(lease)))
                .param("streak", WorkerHealth.FAILURE_STREAK);
    }
}
