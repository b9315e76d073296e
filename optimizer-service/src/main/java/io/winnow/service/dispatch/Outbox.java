package io.winnow.service.dispatch;

import io.winnow.model.work.Job;
import io.winnow.service.workers.LiveSlots;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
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
    private final Backlogs backlogs;

    Outbox(
            JdbcClient sql,
            TransactionTemplate transaction,
            InstantSource clock,
            LiveSlots liveSlots,
            Backlogs backlogs) {
        this.liveSlots = liveSlots;
        this.sql = sql;
        this.transaction = transaction;
        this.clock = clock;
        this.backlogs = backlogs;
    }

    /** Withdraws the jobs that are overtaken, marks those to publish now, and returns them by queue in their order. */
    Map<String, List<Job>> take() {
        Map<String, List<Job>> jobs = new HashMap<>();
        transaction.executeWithoutResult(status -> {
            sql.sql("select pg_advisory_xact_lock(?)").param(LOCK).query().singleRow();
            Instant now = clock.instant();
            backlogs.byQueue(now).forEach((queue, pending) -> {
                List<Start> recent = backlogs.recentStarts(pending);
                QueueOrder order = new QueueOrder(pending, recent);
                List<Long> overtaken = order.overtaken();
                if (!overtaken.isEmpty() && !slotsForAll(queue, pending, order)) {
                    withdraw(overtaken);
                    // Read again, since some may have been claimed meanwhile.
                    order = new QueueOrder(backlogs.byQueue(now).getOrDefault(queue, List.of()), recent);
                }
                List<Backlog> additions = order.additions();
                if (!additions.isEmpty()) {
                    jobs.put(queue, mark(additions, now));
                }
            });
        });
        return jobs;
    }

    /** Whether every waiting job is about to start, so that their order does not matter. */
    private boolean slotsForAll(String queue, List<Backlog> pending, QueueOrder order) {
        return pending.stream().noneMatch(Backlog::passedOn)
                && liveSlots.takers(queue, Set.of()).ableFree() >= order.length();
    }

    /** Their messages stay in the broker, and will fail their claim. */
    private void withdraw(List<Long> evaluations) {
        sql.sql("""
                        update evaluation set published_at = null
                        where id = any (array(
                            select id from evaluation where id = any (:ids) and state = 'QUEUED' for update skip locked))""").param("ids", evaluations.toArray(Long[]::new)).update();
    }

    /** Gives each place to the first unpublished run of its study. All are of one queue, and so of one fidelity. */
    private List<Job> mark(List<Backlog> places, Instant now) {
        return sql.sql("""
                        with place as (
                            select study_id, place, row_number() over (partition by study_id order by place) as nth
                            from unnest(cast(:studies as uuid[])) with ordinality p (study_id, place)),
                        run as (
                            select e.id, study_id, row_number() over (partition by study_id order by e.number) as nth
                            from (select study_id, count(*) as places from place group by 1) s, lateral (
                                select id, number from evaluation
                                where study_id = s.study_id and fidelity = :fidelity and queue = :queue and state = 'QUEUED'
                                  and published_at is null and due_at <= :now and not paused
                                order by number limit s.places for update skip locked) e),
                        chosen as (select id, place from run join place using (study_id, nth)),
                        marked as (
                            update evaluation e
                            set publication = publication + 1, published_at = :now,
                                turn = (select nextval('turn_seq')) + (select place from chosen where id = e.id)
                            where id = any (array(select id from chosen))
                            returning study_id, number, publication, turn)
                        select study_id, number, publication from marked order by turn""")
                .param("studies", places.stream().map(Backlog::study).toArray(UUID[]::new))
                .param("fidelity", places.get(0).fidelity())
                .param("queue", places.get(0).queue())
                .param("now", Timestamp.from(now))
                .query((row, index) -> new Job(row.getObject(1, UUID.class), row.getInt(2), row.getInt(3)))
                .list();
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
