package io.winnow.service.dispatch;

import io.winnow.model.work.Job;
import io.winnow.service.workers.LiveSlots;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The queued rows of the evaluation table. A row is marked as published before it is sent, so its claim finds it so. */
@Component
class Outbox {
    /** An advisory lock that lets one coordinator at a time count and mark, which keeps windows and caps exact. */
    private static final long LOCK = 0x77696e6e6f77L;

    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final InstantSource clock;
    private final LiveSlots liveSlots;
    private final Map<String, FairShare> fairShares = new HashMap<>();

    Outbox(JdbcClient sql, TransactionTemplate transaction, InstantSource clock, LiveSlots liveSlots) {
        this.liveSlots = liveSlots;
        this.sql = sql;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** Marks the jobs to publish now, and returns them by queue in the order of their turns. */
    Map<String, List<Job>> take() {
        Map<String, List<Job>> jobs = new HashMap<>();
        transaction.executeWithoutResult(status -> {
            sql.sql("select pg_advisory_xact_lock(?)").param(LOCK).query().singleRow();
            Timestamp now = Timestamp.from(clock.instant());
            Map<String, List<Backlog>> queues = backlogs(now).stream().collect(Collectors.groupingBy(Backlog::queue));
            fairShares.keySet().retainAll(queues.keySet());
            queues.forEach((queue, backlogs) -> {
                List<List<Job>> shares = new ArrayList<>();
                fairShares
                        .computeIfAbsent(queue, name -> new FairShare())
                        .share(backlogs)
                        .forEach((backlog, count) -> shares.add(mark(backlog, count, now)));
                if (!shares.isEmpty()) {
                    jobs.put(queue, interleave(shares));
                }
            });
        });
        return jobs;
    }

    private List<Backlog> backlogs(Timestamp now) {
        Map<Demand, List<Backlog>> demands = new LinkedHashMap<>();
        sql.sql("""
                        select queue, study_id, fidelity, coalesce(min(parallel), 2147483647),
                            count(*) filter (where state = 'RUNNING'),
                            count(*) filter (where state = 'QUEUED' and published_at is not null),
                            count(*) filter (where state = 'QUEUED' and published_at is null and due_at <= ? and not paused),
                            needs
                        from evaluation where state in ('QUEUED', 'RUNNING') and queue <> '' group by 1, 2, 3, needs""").param(now).query(row -> {
            Demand demand = new Demand(
                    row.getString(1), Set.of((String[]) row.getArray(8).getArray()));
            demands.computeIfAbsent(demand, key -> new ArrayList<>())
                    .add(new Backlog(
                            row.getString(1),
                            row.getObject(2, UUID.class),
                            row.getString(3),
                            row.getInt(4),
                            row.getInt(5),
                            row.getInt(6),
                            row.getInt(7)));
        });
        return demands.entrySet().stream()
                .flatMap(demand -> withinReach(demand.getKey(), demand.getValue()).stream())
                .toList();
    }

    private record Demand(String queue, Set<String> needs) {}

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
        int places = Math.max(
                0,
                takers.ableFree() - backlogs.stream().mapToInt(Backlog::waiting).sum());
        return backlogs.stream().map(backlog -> backlog.withDueAtMost(places)).toList();
    }

    private List<Job> mark(Backlog backlog, int count, Timestamp now) {
        return sql
                .sql("""
                        update evaluation set publication = publication + 1, published_at = ?
                        where id = any (array(
                            select id from evaluation
                            where study_id = ? and fidelity = ? and state = 'QUEUED' and published_at is null and due_at <= ?
                            and not paused order by number limit ? for update skip locked))
                        returning number, publication""")
                .params(now, backlog.study(), backlog.fidelity(), now, count)
                .query((row, index) -> new Job(backlog.study(), row.getInt(1), row.getInt(2)))
                .list()
                .stream()
                .sorted(Comparator.comparingInt(Job::evaluation))
                .toList();
    }

    private static List<Job> interleave(List<List<Job>> shares) {
        return IntStream.range(0, FairShare.WINDOW)
                .boxed()
                .flatMap(round -> shares.stream()
                        .flatMap(share -> share.stream().skip(round).limit(1)))
                .toList();
    }

    /** The queues with jobs that have waited since before the given time. */
    List<String> queuesWaiting(Instant since) {
        return sql.sql("select distinct queue from evaluation where state = 'QUEUED' and published_at < ?")
                .param(Timestamp.from(since))
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** If more jobs have waited since then than the queue holds, unmarks them all. Returns how many that was. */
    int unmarkIfLost(String queue, Instant since, int held) {
        return sql.sql("""
                        with waiting as (
                            select id from evaluation where state = 'QUEUED' and queue = ? and published_at < ?
                            for update skip locked)
                        update evaluation set published_at = null
                        where id in (select id from waiting) and (select count(*) from waiting) > ?""").params(queue, Timestamp.from(since), held).update();
    }
}
