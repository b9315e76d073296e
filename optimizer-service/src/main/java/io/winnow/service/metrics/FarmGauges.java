package io.winnow.service.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.winnow.model.work.Broker;
import io.winnow.service.runtime.Settings;
import io.winnow.service.workers.LiveSlots;
import io.winnow.service.workers.WorkerHealth;
import java.sql.ResultSetMetaData;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Gauges that are read from the database, and so are the same on every coordinator. */
@Component
class FarmGauges {
    private final JdbcClient sql;
    private final InstantSource clock;
    private final Duration lease;
    private final LiveSlots liveSlots;
    private final MultiGauge slots;

    /** Each query gives the value first, and then a column for each label. */
    private final Map<MultiGauge, String> gauges = new LinkedHashMap<>();

    private final MeterRegistry meters;

    FarmGauges(JdbcClient sql, MeterRegistry meters, Settings settings, LiveSlots liveSlots, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
        this.meters = meters;
        this.lease = settings.lease();
        this.liveSlots = liveSlots;
        this.slots = MultiGauge.builder("winnow.slots")
                .description("Slots of the workers that are alive, take jobs and are in service")
                .register(meters);
        add("winnow.studies", "Studies", "select count(*), lower(state) as state from study group by 2");
        add("winnow.evaluations.pending", "Evaluations that are queued or running", """
                select count(*), queue, lower(state) as state from evaluation
                where state in ('QUEUED', 'RUNNING') and queue <> '' group by 2, 3""");
        add(
                "winnow.workers.failing",
                "Live workers whose last " + WorkerHealth.FAILURE_STREAK + " runs of a fidelity have failed",
                """
                select count(distinct id), pool from worker join standing on worker_id = id
                where failures >= :streak and seen_at > :heard group by 2""");
        add("winnow.study.stalled", "1 for a running study with no run under way and no external result awaited", """
                select 1, cast(id as text) as study, pool from study where state = 'RUNNING' and not exists (
                    select from evaluation e where study_id = study.id and (e.state = 'QUEUED' and queue = ''
                        or e.state = 'RUNNING' and not exists (select from held_up_attempt where evaluation_id = e.id)))""");
        add(
                "winnow.worker.lost",
                "1 for a worker that fell silent within the last hour, without ending in good order",
                """
                select 1, name as worker, pool from worker
                where accepting and seen_at between :hourAgo and :heard group by 2, 3""");
    }

    private void add(String name, String description, String query) {
        gauges.put(MultiGauge.builder(name).description(description).register(meters), query);
    }

    @Scheduled(fixedDelay = 5, timeUnit = TimeUnit.SECONDS)
    void read() {
        slots.register(
                liveSlots.all().stream()
                        .<MultiGauge.Row<?>>map(live -> MultiGauge.Row.of(
                                Tags.of("queue", Broker.queue(live.pool(), live.fidelity())), live.slots()))
                        .toList(),
                true);
        Instant now = clock.instant();
        gauges.forEach((gauge, query) -> gauge.register(
                sql.sql(query)
                        .param("heard", Timestamp.from(now.minus(lease)))
                        .param("hourAgo", Timestamp.from(now.minus(Duration.ofHours(1))))
                        .param("streak", WorkerHealth.FAILURE_STREAK)
                        .<MultiGauge.Row<?>>query((row, index) -> {
                            ResultSetMetaData columns = row.getMetaData();
                            Tags labels = Tags.empty();
                            for (int column = 2; column <= columns.getColumnCount(); column++) {
                                labels = labels.and(columns.getColumnLabel(column), row.getString(column));
                            }
                            return MultiGauge.Row.of(labels, row.getDouble(1));
                        })
                        .list(),
                true));
    }
}
