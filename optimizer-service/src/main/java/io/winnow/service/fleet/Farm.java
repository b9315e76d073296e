package io.winnow.service.fleet;

import io.winnow.model.api.Grant;
import io.winnow.model.api.WorkerInfo;
import io.winnow.model.work.Broker;
import io.winnow.service.runtime.Settings;
import io.winnow.service.workers.LiveSlots;
import io.winnow.service.workers.WorkerHealth;
import io.winnow.service.workers.Workers;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The workers and queues of all pools, as they stand. */
@Component
public class Farm {
    private static final Duration LISTED = Duration.ofDays(1);

    /**
     * @param queued the evaluations that wait for a slot, whether or not they are in the broker yet
     * @param slots those that are {@linkplain LiveSlots live}
     */
    public record Queue(String name, String pool, String fidelity, int queued, int running, int slots, int workers) {
        private Queue plus(Queue other) {
            return new Queue(
                    name,
                    pool,
                    fidelity,
                    queued + other.queued,
                    running + other.running,
                    slots + other.slots,
                    workers + other.workers);
        }
    }

    public record View(List<WorkerInfo> workers, List<Queue> queues) {
        public View within(Grant grant) {
            return new View(
                    workers.stream()
                            .filter(worker -> grant.covers(worker.pool()))
                            .toList(),
                    queues.stream().filter(queue -> grant.covers(queue.pool())).toList());
        }
    }

    private final JdbcClient sql;
    private final Workers workers;
    private final WorkerHealth health;
    private final LiveSlots liveSlots;
    private final InstantSource clock;
    private final Duration lease;

    Farm(
            JdbcClient sql,
            Workers workers,
            WorkerHealth health,
            LiveSlots liveSlots,
            InstantSource clock,
            Settings settings) {
        this.sql = sql;
        this.workers = workers;
        this.health = health;
        this.liveSlots = liveSlots;
        this.clock = clock;
        this.lease = settings.lease();
    }

    public View view() {
        return new View(workers(), queues());
    }

    private List<WorkerInfo> workers() {
        Map<UUID, Map<String, Integer>> running = new HashMap<>();
        sql.sql("""
        select worker_id, fidelity, count(*) from attempt a join evaluation e on e.id = a.evaluation_id
        where lease_until is not null group by 1, 2""").query(row -> {
            running.computeIfAbsent(row.getObject(1, UUID.class), id -> new TreeMap<>())
                    .put(row.getString(2), row.getInt(3));
        });
        Instant now = clock.instant();
        return workers.seenSince(now.minus(LISTED)).stream()
                .map(worker -> worker.view(
                        running.getOrDefault(worker.id(), Map.of()),
                        worker.seen().plus(lease).isAfter(now),
                        health.outOfService(worker)))
                .toList();
    }

    private List<Queue> queues() {
        List<Queue> parts = new ArrayList<>(sql.sql("""
        select queue as name, pool, fidelity, count(*) filter (where e.state = 'QUEUED' and not paused) as queued,
               count(*) filter (where e.state = 'RUNNING') as running, 0 as slots, 0 as workers
        from evaluation e join study s on s.id = e.study_id
        where e.state in ('QUEUED', 'RUNNING') and queue <> '' group by 1, 2, 3""").query(Queue.class).list());
        for (LiveSlots.Count live : liveSlots.all()) {
            String name = Broker.queue(live.pool(), live.fidelity());
            parts.add(new Queue(name, live.pool(), live.fidelity(), 0, 0, live.slots(), live.workers()));
        }
        return List.copyOf(parts.stream()
                .collect(Collectors.toMap(Queue::name, part -> part, Queue::plus, TreeMap::new))
                .values());
    }
}
