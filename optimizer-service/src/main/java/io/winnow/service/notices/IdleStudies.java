package io.winnow.service.notices;

import io.winnow.model.text.Durations;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.study.WaitReasons;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Finds the running studies that have long had no run under way, and tells of each such spell once. */
@Component
class IdleStudies {
    /** A longer gap between sweeps is an outage of ours, after which the farm gets the whole time again. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(5);

    /** A study that awaits the result of an external fidelity may have a run under way where we cannot see it. */
    private static final String IDLE = """
            select id from study s where state = 'RUNNING' and not exists (
                select from evaluation e
                where study_id = s.id and (e.state = 'QUEUED' and queue = ''
                    or e.state = 'RUNNING' and not exists (select from held_up_attempt where evaluation_id = e.id)))""";

    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final InstantSource clock;
    private final Studies studies;
    private final WaitReasons waitReasons;
    private final NoticeOutbox outbox;
    private final @Nullable Webhook webhook;

    IdleStudies(
            JdbcClient sql,
            TransactionTemplate transaction,
            InstantSource clock,
            Studies studies,
            WaitReasons waitReasons,
            NoticeOutbox outbox,
            Settings settings) {
        this.sql = sql;
        this.transaction = transaction;
        this.clock = clock;
        this.studies = studies;
        this.waitReasons = waitReasons;
        this.outbox = outbox;
        this.webhook = settings.webhook();
    }

    @Scheduled(fixedDelay = 15, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        if (webhook == null) {
            return;
        }
        Duration patience = webhook.stallAfter();
        transaction.executeWithoutResult(status -> {
            // One coordinator at a time, or two could lock the rows in different orders.
            if (sql.sql("select pg_try_advisory_xact_lock(cast(cast('idle_study' as regclass) as bigint))")
                    .query(Boolean.class)
                    .single()) {
                Instant now = clock.instant();
                follow(now);
                sql.sql("update idle_study set told = true where not told and since <= ? returning study_id")
                        .param(Timestamp.from(now.minus(patience)))
                        .query((row, index) -> row.getObject(1, UUID.class))
                        .list()
                        .forEach(id -> studies.findById(id).ifPresent(study -> tell(study, patience, now)));
            }
        });
    }

    /** Short runs may begin and end between two sweeps, so one that has ended also ends the spell. */
    private void follow(Instant now) {
        sql.sql("""
                delete from idle_study i
                where study_id not in (%s) or (not told and seen_at < ?) or exists (
                    select from evaluation e where e.study_id = i.study_id and e.started and e.ended_at > i.since)""".formatted(IDLE))
                .param(Timestamp.from(now.minus(LONGEST_GAP)))
                .update();
        sql.sql("""
                insert into idle_study (study_id, since, seen_at) select id, :now, :now from (%s) idle
                on conflict (study_id) do update set seen_at = excluded.seen_at""".formatted(IDLE)).param("now", Timestamp.from(now)).update();
    }

    private void tell(StudyRow study, Duration patience, Instant now) {
        List<String> reasons = new ArrayList<>(List.of("no run has been under way for " + Durations.format(patience)));
        reasons.addAll(waitReasons.of(study));
        outbox.add(Notice.of(Notice.Event.STALLED, study, reasons, now));
    }
}
