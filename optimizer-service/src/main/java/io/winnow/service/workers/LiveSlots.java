package io.winnow.service.workers;

import io.winnow.model.work.Broker;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.runtime.Settings;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The slots that are given jobs, whether busy or free. A slot is live if its worker has been heard within a lease,
 * accepts jobs, and is not {@linkplain WorkerHealth#outOfService out of service} for the slot's fidelity. For a run
 * that needs {@linkplain WorkerFeatures features}, only the workers that have them count.
 */
@Component
public class LiveSlots {
    /**
     * In {@code offer}, a row for each fidelity that a worker offers to run, whatever its health. Those of the workers
     * that are able and in service are {@code live}.
     */
    private static final String OFFERS = """
            with offer as (
                select w.id as worker, w.pool, slot.key as fidelity, w.max_runs,
                       least(cast(slot.value as integer), w.max_runs) as slots,
                       (select count(*) from json_each_text(cast(w.slots as json)) where value <> '0') as fidelities,
                       w.features @> cast(:needs as text[]) as able,
                       coalesce(s.failures, 0) >= :streak as suspect, s.failed_at
                from worker w cross join json_each_text(cast(w.slots as json)) slot
                left join standing s on s.worker_id = w.id and s.fidelity = slot.key
                where :queue in ('', 'winnow.' || w.pool || '.' || slot.key)
                  and w.accepting and w.seen_at > :heard and cast(slot.value as integer) > 0),
            live as (
                select * from (
                    select *, bool_or(not suspect) over (partition by pool, fidelity) as replaceable from offer where able) o
                where not (suspect and failed_at > :rested and replaceable))
            """;

    /** The runs that each worker holds, in the queue and in all. */
    private static final String HELD = """
            , held as (
                select worker_id as worker, count(*) filter (where queue = :queue) as here, count(*) as total
                from attempt a join evaluation e on e.id = a.evaluation_id where lease_until is not null group by 1)
            """;

    private static final String EVERY_QUEUE = "";

    /** The live slots of one queue, and the number of workers that they belong to. A shared slot counts in each of its queues. */
    public record Count(String pool, String fidelity, int slots, int workers) {}

    /**
     * Who would take a job that needs features, if it were published now.
     *
     * @param able the live slots that could run it
     * @param ableFree those of them that are free
     * @param unableFree the free slots of the workers that could not
     */
    public record Takers(int able, int ableFree, int unableFree) {}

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
        return offers(
                        EVERY_QUEUE,
                        Set.of(),
                        "select pool, fidelity, sum(slots) as slots, count(*) as workers from live group by 1, 2")
                .query(Count.class)
                .list();
    }

    /** Those that could take a run with these needs. */
    public int count(String pool, String fidelity, Set<String> needs) {
        return offers(Broker.queue(pool, fidelity), needs, "select coalesce(sum(slots), 0) from live")
                .query(Integer.class)
                .single();
    }

    /**
     * As {@link #count}, but of a worker's shared slots only those that other fidelities leave, or else an equal share.
     */
    public int toPlanFor(String pool, String fidelity, Set<String> needs) {
        return offers(Broker.queue(pool, fidelity), needs, HELD + """
                        select coalesce(sum(least(slots, greatest(
                            max_runs - coalesce(total - here, 0), (max_runs + fidelities - 1) / fidelities))), 0)
                        from live left join held using (worker)""")
                .query(Integer.class)
                .single();
    }

    public Takers takers(String queue, Set<String> needs) {
        return offers(queue, needs, HELD + """
                        select coalesce(sum(slots) filter (where able), 0) as able,
                               coalesce(sum(free) filter (where able), 0) as able_free,
                               coalesce(sum(free) filter (where not able), 0) as unable_free
                        from (select able, slots,
                                     greatest(0, least(slots - coalesce(here, 0), max_runs - coalesce(total, 0))) as free
                              from offer left join held using (worker)
                              where not able or worker in (select worker from live)) o""").query(Takers.class).single();
    }

    /** Whether some worker besides these could take a run with these needs, and is not suspect. */
    public boolean anotherCouldRun(String queue, Set<String> needs, Set<UUID> besides) {
        return offers(queue, needs, "select exists (select from live where not suspect and worker <> all (:besides))")
                .param("besides", besides.toArray(UUID[]::new))
                .query(Boolean.class)
                .single();
    }

    private JdbcClient.StatementSpec offers(String queue, Set<String> needs, String query) {
        return sql.sql(OFFERS + query)
                .param("queue", queue)
                .param("needs", needs.toArray(String[]::new))
                .param("heard", Timestamp.from(clock.instant().minus(lease)))
                .param("rested", Timestamp.from(clock.instant().minus(WorkerHealth.REST)))
                .param("streak", WorkerHealth.FAILURE_STREAK);
    }
}
