package io.winnow.service.planning;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Holds this coordinator's long plans against the database: it stops those that any coordinator has made void, and stores
 * why the studies of the others wait. While there is no long plan it asks nothing.
 */
@Component
class LongPlans {
    static final String WORKING = "the optimizer is working out the next designs, which takes long for this study";
    static final String AWAITING_ROOM =
            "the optimizer is busy with other large studies, and this one waits for its turn";
    static final String SHORT_OF_MEMORY = "the coordinator ran short of memory, and will plan this study again";

    /** A plan is worth a mention from this age on. */
    static final int NOTED_TICKS = 2 * Turns.QUICK_TICKS;

    static final Duration NOTE_LIFE = Duration.ofSeconds(10);

    private static final String NOTE = """
            with note as (select * from unnest(cast(:studies as uuid[]), cast(:reasons as text[])) n (study_id, reason)),
            outdated as (
                delete from long_plan
                where case when coordinator = :self then study_id not in (select study_id from note) else until < :dead end)
            insert into long_plan
            select study_id, :self, version, reason, :until from note join study on id = study_id
            on conflict (study_id, coordinator)
            do update set version = excluded.version, reason = excluded.reason, until = excluded.until""";

    private final UUID self = UUID.randomUUID();
    private final JdbcClient sql;
    private final InstantSource clock;
    private final MemoryShortages shortages;
    private boolean noted;

    LongPlans(JdbcClient sql, InstantSource clock, MemoryShortages shortages) {
        this.sql = sql;
        this.clock = clock;
        this.shortages = shortages;
    }

    synchronized void watch(Turns turns) {
        List<Turns.LongPlan> plans = turns.longPlans();
        Map<UUID, Admission.Basis> current = plans.isEmpty() ? Map.of() : current(plans);
        Map<UUID, String> reasons = new HashMap<>();
        shortages.resting().forEach(study -> reasons.put(study, SHORT_OF_MEMORY));
        for (Turns.LongPlan plan : plans) {
            if (!plan.basis().equals(current.get(plan.study()))) {
                turns.stop(plan);
            } else if (plan.ticks() >= NOTED_TICKS) {
                reasons.put(plan.study(), plan.working() ? WORKING : AWAITING_ROOM);
            }
        }
        if (noted || !reasons.isEmpty()) {
            note(reasons);
            noted = !reasons.isEmpty();
        }
    }

    private Map<UUID, Admission.Basis> current(List<Turns.LongPlan> plans) {
        Map<UUID, Admission.Basis> found = new HashMap<>();
        sql.sql("select id, version, deadline <= :now from study where id = any (:studies) and state = 'RUNNING'")
                .param("now", Timestamp.from(clock.instant()))
                .param("studies", plans.stream().map(Turns.LongPlan::study).toArray(UUID[]::new))
                .query(row -> {
                    found.put(row.getObject(1, UUID.class), new Admission.Basis(row.getLong(2), row.getBoolean(3)));
                });
        return found;
    }

    private void note(Map<UUID, String> reasons) {
        Instant now = clock.instant();
        sql.sql(NOTE)
                .param("studies", reasons.keySet().toArray(UUID[]::new))
                .param("reasons", reasons.values().toArray(String[]::new))
                .param("self", self)
                .param("until", Timestamp.from(now.plus(NOTE_LIFE)))
                .param("dead", Timestamp.from(now.minus(Duration.ofHours(1))))
                .update();
    }
}
