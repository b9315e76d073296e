package io.winnow.service.study;

import io.winnow.model.study.StudyDefinition;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.runtime.BrokerStatus;
import io.winnow.service.workers.LiveSlots;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Says why a study has no new designs, or its queued evaluations have not started. */
@Component
public class WaitReasons {
    private static final String BACKLOGS = """
        select fidelity, queue = '' as external, coalesce(min(parallel), 2147483647) as parallel,
               count(*) filter (where state = 'RUNNING') as running,
               count(*) filter (where state = 'QUEUED') as queued,
               count(*) filter (where state = 'QUEUED' and farm_failures > 0 and due_at > :now) as delayed,
               (select count(*) from evaluation where queue = e.queue and state = 'RUNNING') as busy,
               (select count(*) > 0 from evaluation
                where queue = e.queue and state = 'QUEUED' and published_at is not null
                  and (select priority from study where id = study_id) > (select priority from study where id = :study))
                   and not bool_and(paused) as outranked
        from evaluation e where study_id = :study and state in ('QUEUED', 'RUNNING')
        group by fidelity, queue order by fidelity""";

    private static final String HELD_UP = """
        select fidelity, count(*), min(reason) from evaluation e join held_up_attempt on evaluation_id = e.id
        where study_id = ? and state = 'RUNNING' group by fidelity order by fidelity""";

    record Backlog(
            String fidelity,
            boolean external,
            int parallel,
            int running,
            int queued,
            int delayed,
            int busy,
            boolean outranked) {
        /** @param able those of the live slots whose workers have the features that it needs */
        Optional<String> reason(String pool, int slots, int able, Set<String> needs) {
            if (queued == 0) {
                return Optional.empty();
            } else if (external) {
                return Optional.of(queued + (queued == 1 ? " result" : " results") + " of the external fidelity "
                        + fidelity + " must be posted");
            } else if (slots == 0) {
                return Optional.of("no worker has a " + fidelity + " slot in pool " + pool);
            } else if (able == 0) {
                return Optional.of("a " + fidelity + " run needs a newer worker than any in pool " + pool + ", for: "
                        + String.join(", ", needs));
            } else if (running >= parallel) {
                return Optional.of("fidelity " + fidelity + " is at its limit of " + parallel + " in parallel");
            } else if (delayed == queued) {
                return Optional.of("the farm failed a " + fidelity + " run, which will be tried again after a delay");
            } else if (outranked) {
                return Optional.of(
                        "studies of higher priority go first for the " + fidelity + " slots in pool " + pool);
            } else if (running == 0 && busy >= slots) {
                return Optional.of("other studies hold every " + fidelity + " slot in pool " + pool);
            }
            return Optional.empty();
        }
    }

    private final CoordinatorWaits coordinator;
    private final JdbcClient sql;
    private final InstantSource clock;
    private final LiveSlots liveSlots;
    private final BrokerStatus broker;

    WaitReasons(
            JdbcClient sql,
            BrokerStatus broker,
            LiveSlots liveSlots,
            InstantSource clock,
            CoordinatorWaits coordinator) {
        this.coordinator = coordinator;
        this.sql = sql;
        this.broker = broker;
        this.clock = clock;
        this.liveSlots = liveSlots;
    }

    public List<String> of(StudyRow study) {
        return Stream.concat(coordinator.of(study).stream(), inTheFarm(study).stream())
                .toList();
    }

    private List<String> inTheFarm(StudyRow study) {
        List<Backlog> backlogs = sql.sql(BACKLOGS)
                .params(Map.of("study", study.id(), "now", Timestamp.from(clock.instant())))
                .query(Backlog.class)
                .list();
        List<String> heldUp = backlogs.stream().anyMatch(backlog -> backlog.running() > 0) ? heldUp(study) : List.of();
        if (backlogs.stream().allMatch(backlog -> backlog.queued() == 0)) {
            return heldUp;
        }
        StudyDefinition definition = study.definition();
        return Stream.concat(
                        heldUp.stream(), backlogs.stream().flatMap(backlog -> reason(definition, backlog).stream()))
                .distinct()
                .toList();
    }

    /** The runs that a worker has claimed, and its scheduler does not start. */
    private List<String> heldUp(StudyRow study) {
        return sql.sql(HELD_UP)
                .param(study.id())
                .query((row, index) -> row.getInt(2) + " " + row.getString(1) + (row.getInt(2) == 1 ? " run" : " runs")
                        + " cannot start as things are: " + row.getString(3))
                .list();
    }

    private Optional<String> reason(StudyDefinition study, Backlog backlog) {
        // Before the slots, which workers withdraw when they cannot reach the broker either.
        Optional<String> trouble = broker.trouble();
        if (trouble.isPresent() && backlog.queued() > 0 && !backlog.external()) {
            return trouble;
        }
        Set<String> needs = WorkerFeatures.neededBy(study, study.fidelity(backlog.fidelity()));
        int slots = liveSlots.count(study.pool(), backlog.fidelity(), Set.of());
        int able = needs.isEmpty() ? slots : liveSlots.count(study.pool(), backlog.fidelity(), needs);
        return backlog.reason(study.pool(), slots, able, needs);
    }
}
