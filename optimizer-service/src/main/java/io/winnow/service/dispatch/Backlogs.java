package io.winnow.service.dispatch;

import io.winnow.service.workers.LiveSlots;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads all that decides the order of the queues. None of it is kept in memory, so every coordinator agrees. */
@Component
class Backlogs {
    /** A queue stands if no run has started for so long. */
    private static final Duration STANDSTILL = Duration.ofSeconds(1);

    /** Longer than a worker rests after it has passed a job on. */
    private static final Duration PASSED_ON = Duration.ofSeconds(5);

    private static final int STARTS_REMEMBERED = 100;

    private static final String PENDING = """
            select b.*, coalesce(s.owner, '') as owner, s.priority,
                coalesce((select turn from evaluation
                          where study_id = b.study_id and fidelity = b.fidelity and turn > 0 and started and state <> 'QUEUED'
                          order by turn desc limit 1), 0) as last_turn
            from (
                select queue, study_id, fidelity, max(needs) as needs, coalesce(min(parallel), 2147483647) as parallel,
                    count(*) filter (where state = 'RUNNING') as running,
                    coalesce(array_agg(array[id, turn]) filter (where state = 'QUEUED' and published_at is not null), '{}') as waiting,
                    count(*) filter (where state = 'QUEUED' and published_at is null and due_at <= :now and not paused) as due,
                    coalesce(min(due_at) filter (where state = 'QUEUED'), :now) as since,
                    count(*) filter (where state = 'QUEUED' and passed_on_at > :passedOn) > 0 as passed_on,
                    count(*) filter (where state = 'RUNNING' and started_at > :standstill) > 0 as moving
                from evaluation where state in ('QUEUED', 'RUNNING') and queue <> '' group by 1, 2, 3) b
            join study s on s.id = b.study_id""";

    private record Demand(String queue, Set<String> needs) {}

    private final JdbcClient sql;
    private final LiveSlots liveSlots;

    Backlogs(JdbcClient sql, LiveSlots liveSlots) {
        this.sql = sql;
        this.liveSlots = liveSlots;
    }

    Map<String, List<Backlog>> byQueue(Instant now) {
        Map<Demand, List<Backlog>> demands = new LinkedHashMap<>();
        sql.sql(PENDING)
                .param("now", Timestamp.from(now))
                .param("passedOn", Timestamp.from(now.minus(PASSED_ON)))
                .param("standstill", Timestamp.from(now.minus(STANDSTILL)))
                .query(row -> {
                    Demand demand = new Demand(row.getString("queue"), Set.of((String[])
                            row.getArray("needs").getArray()));
                    demands.computeIfAbsent(demand, key -> new ArrayList<>()).add(backlog(row));
                });
        return demands.entrySet().stream()
                .flatMap(demand -> withinReach(demand.getKey(), demand.getValue()).stream())
                .collect(Collectors.groupingBy(Backlog::queue));
    }

    private static Backlog backlog(ResultSet row) throws SQLException {
        Object[] pairs = (Object[]) row.getArray("waiting").getArray();
        return new Backlog(
                row.getString("queue"),
                row.getObject("study_id", UUID.class),
                row.getString("fidelity"),
                row.getString("owner"),
                row.getInt("priority"),
                row.getInt("parallel"),
                row.getInt("running"),
                IntStream.range(0, pairs.length)
                        .mapToObj(index -> (Long[]) pairs[index])
                        .map(pair -> new Backlog.Waiting(pair[0], pair[1]))
                        .toList(),
                row.getInt("due"),
                row.getLong("last_turn"),
                row.getTimestamp("since").toInstant(),
                row.getBoolean("passed_on"),
                row.getBoolean("moving"));
    }

    /**
     * Holds back the jobs that only a worker without their features would get, as it would pass them on again and again.
     * While every such worker is busy, they take their turn in the queue like any others.
     */
    private List<Backlog> withinReach(Demand demand, List<Backlog> backlogs) {
        if (demand.needs().isEmpty() || backlogs.stream().allMatch(backlog -> backlog.room() <= 0)) {
            return backlogs;
        }
        LiveSlots.Takers takers = liveSlots.takers(demand.queue(), demand.needs());
        if (takers.able() > 0 && takers.unableFree() == 0) {
            return backlogs;
        }
        int waiting =
                backlogs.stream().mapToInt(backlog -> backlog.waiting().size()).sum();
        int places = Math.max(0, takers.ableFree() - waiting);
        return backlogs.stream().map(backlog -> backlog.withDueAtMost(places)).toList();
    }

    /** The latest starts in the queue of these backlogs, oldest first. None if they are alike in owner and priority. */
    List<Start> recentStarts(List<Backlog> backlogs) {
        Backlog first = backlogs.get(0);
        if (backlogs.stream()
                .allMatch(other -> other.owner().equals(first.owner()) && other.priority() == first.priority())) {
            return List.of();
        }
        return sql.sql("""
                        select coalesce(s.owner, '') as owner, s.priority, e.turn, coalesce(e.started_at, e.due_at) as time
                        from (select study_id, turn, started_at, due_at from evaluation
                              where queue = ? and turn > 0 and started and state <> 'QUEUED' order by turn desc limit ?) e
                        join study s on s.id = e.study_id order by e.turn""")
                .params(first.queue(), STARTS_REMEMBERED)
                .query((row, index) -> new Start(
                        row.getString(1),
                        row.getInt(2),
                        row.getLong(3),
                        row.getTimestamp(4).toInstant()))
                .list();
    }
}
