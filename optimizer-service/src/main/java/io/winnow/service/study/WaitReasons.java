package io.winnow.service.study;

import io.winnow.service.runtime.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Says why a study's queued evaluations have not started. */
@Component
class WaitReasons {
    private static final String BACKLOGS = """
        select fidelity, queue = '' as external, coalesce(min(parallel), 2147483647) as parallel,
               count(*) filter (where state = 'RUNNING') as running,
               count(*) filter (where state = 'QUEUED') as queued,
               count(*) filter (where state = 'QUEUED' and farm_failures > 0 and due_at > now()) as delayed,
               (select coalesce(sum(cast(cast(slots as json) ->> fidelity as integer)), 0) from worker
                where pool = :pool and accepting and seen_at > now() - :lease * interval '1 ms') as slots,
               (select count(*) from evaluation where queue = e.queue and state = 'RUNNING') as busy
        from evaluation e where study_id = :study and state in ('QUEUED', 'RUNNING')
        group by fidelity, queue order by fidelity""";

    record Backlog(
            String fidelity,
            boolean external,
            int parallel,
            int running,
            int queued,
            int delayed,
            int slots,
            int busy) {
        Optional<String> reason(String pool) {
            if (queued == 0) {
                return Optional.empty();
            } else if (external) {
                return Optional.of(queued + (queued == 1 ? " result" : " results") + " of the external fidelity "
                        + fidelity + " must be posted");
            } else if (slots == 0) {
                return Optional.of("no worker has a " + fidelity + " slot in pool " + pool);
            } else if (running >= parallel) {
                return Optional.of("fidelity " + fidelity + " is at its limit of " + parallel + " in parallel");
            } else if (delayed == queued) {
                return Optional.of("the farm failed a " + fidelity + " run, which will be tried again after a delay");
            } else if (running == 0 && busy >= slots) {
                return Optional.of("other studies hold every " + fidelity + " slot in pool " + pool);
            }
            return Optional.empty();
        }
    }

    private final JdbcClient sql;
    private final Duration lease;

    WaitReasons(JdbcClient sql, Settings settings) {
        this.sql = sql;
        this.lease = settings.lease();
    }

    List<String> of(StudyRow study) {
        return sql
                .sql(BACKLOGS)
                .params(Map.of("study", study.id(), "pool", study.pool(), "lease", lease.toMillis()))
                .query(Backlog.class)
                .list()
                .stream()
                .flatMap(backlog -> backlog.reason(study.pool()).stream())
                .toList();
    }
}
