package io.winnow.service.study;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.budget.Stall;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Reads what the runs of a study have taken and given, without loading its history. */
@Component
class RunRecords {
    /** So many of the latest runs show the pace. */
    private static final int RECENT_RUNS = 200;

    private static final String TIMES = """
        select fidelity, revision, count(distinct evaluation) filter (where decided) as runs, sum(held) as held,
               sum(solver) as solver, count(*) filter (where good) as successes,
               coalesce(sum(solver) filter (where good), 0) as successful,
               exists (select from revision r where r.study_id = :study and r.number > t.revision
                       and t.fidelity = any (r.changed_solvers)) as superseded
        from (select e.fidelity, e.id as evaluation, a.revision, a.outcome = 'SUCCEEDED' as good,
                     a.outcome in ('SUCCEEDED', 'DESIGN_FAILED') as decided,
                     date_part('epoch', a.ended_at - a.started_at) as held,
                     least(a.solver_seconds, date_part('epoch', a.ended_at - a.started_at)) as solver
              from evaluation e join attempt a on a.evaluation_id = e.id
              where e.study_id = :study and a.ended_at >= a.started_at) t
        group by fidelity, revision""";

    private static final String COUNTS = """
        select fidelity, count(*) as charged, count(*) filter (where state = 'QUEUED') as queued,
               count(*) filter (where origin = 'PROPOSED' and iteration > 0) as searching
        from evaluation where study_id = ? and origin <> 'KNOWN' and (started or state <> 'CANCELLED')
        group by fidelity""";

    private static final String SPANS = """
        select e.fidelity, e.iteration, a.started_at as start, a.ended_at as "end"
        from ((select id, fidelity, iteration from evaluation where study_id = :study and started
               order by number desc limit :recent)
              union select id, fidelity, iteration from evaluation where study_id = :study and state = 'RUNNING') e
        join attempt a on a.evaluation_id = e.id order by a.started_at""";

    /**
     * The ended attempts of a fidelity. Times are sums, in seconds.
     *
     * @param runs the evaluations to which they gave a result or a failure
     * @param held from claim to report, which takes in the wait in a scheduler's queue
     * @param successful the solver time of the successes
     */
    record Times(int runs, double held, int successes, double successful) {
        static final Times NONE = new Times(0, 0, 0, 0);

        Times plus(Times other) {
            return new Times(
                    runs + other.runs, held + other.held, successes + other.successes, successful + other.successful);
        }
    }

    /**
     * @param usage the solver seconds of all attempts
     * @param current only the attempts with today's solver and resources, which alone say how long a run takes
     */
    record Timing(Map<String, Double> usage, Map<String, Times> current) {
        Times of(Fidelity fidelity) {
            return current.getOrDefault(fidelity.name(), Times.NONE);
        }
    }

    /** @param searching those that the optimizer proposed after the initial design */
    record Count(String fidelity, int charged, int queued, int searching) {}

    /** An attempt, whose end is null while it runs. */
    record Span(
            String fidelity,
            int iteration,
            Instant start,
            @Nullable Instant end) {}

    private final JdbcClient sql;
    private final Revisions revisions;

    RunRecords(JdbcClient sql, Revisions revisions) {
        this.sql = sql;
        this.revisions = revisions;
    }

    Timing timing(StudyRow stored, StudyDefinition study) {
        record Group(String fidelity, int revision, double solver, boolean superseded, Times times) {}
        List<Group> groups = sql.sql(TIMES)
                .param("study", stored.id())
                .query((row, index) -> new Group(
                        row.getString("fidelity"),
                        row.getInt("revision"),
                        row.getDouble("solver"),
                        row.getBoolean("superseded"),
                        new Times(
                                row.getInt("runs"),
                                row.getDouble("held"),
                                row.getInt("successes"),
                                row.getDouble("successful"))))
                .list();
        Map<String, Double> usage = new LinkedHashMap<>();
        Map<String, Times> current = new LinkedHashMap<>();
        study.fidelities().forEach(fidelity -> usage.put(fidelity.name(), 0.0));
        for (Group group : groups) {
            String name = group.fidelity();
            usage.merge(name, group.solver(), Double::sum);
            StudyDefinition then = group.revision() == stored.revision()
                    ? study
                    : revisions.get(stored.id(), group.revision()).definition();
            if (!group.superseded() && resources(then, name).equals(resources(study, name))) {
                current.merge(name, group.times(), Times::plus);
            }
        }
        // The last digits of a sum depend on the order of its rows, and must not pass for news.
        usage.replaceAll((name, seconds) -> MeasuredCosts.toMillis(seconds));
        return new Timing(usage, current);
    }

    private static Optional<Resources> resources(StudyDefinition study, String name) {
        return study.fidelities().stream()
                .filter(fidelity -> fidelity.name().equals(name))
                .findAny()
                .map(Fidelity::resources);
    }

    List<Count> counts(UUID study) {
        return sql.sql(COUNTS).param(study).query(Count.class).list();
    }

    /** The attempts at the latest runs and at all that are running, in the order of their starts. */
    List<Span> spans(UUID study) {
        return sql.sql(SPANS)
                .params(Map.of("study", study, "recent", RECENT_RUNS))
                .query(Span.class)
                .list();
    }

    /** Whether a worker has yet to report on one of its runs. */
    boolean anyLeased(UUID study) {
        return sql.sql("""
                select count(*) > 0 from attempt a where lease_until is not null
                and (select study_id from evaluation where id = a.evaluation_id) = ?""").param(study).query(Boolean.class).single();
    }

    /** In a transaction, since outside one the driver would hold all its rows at once. */
    @Transactional(readOnly = true)
    List<Stall.Run> decided(UUID study, Fidelity fidelity) {
        return sql.sql("""
                select number, iteration, origin, objective, violation from evaluation
                where study_id = ? and fidelity = ? and state in ('SUCCEEDED', 'FAILED') and not excluded order by number""")
                .withFetchSize(10 * Histories.STRETCH)
                .params(study, fidelity.name())
                .query((row, index) -> new Stall.Run(
                        row.getInt(1),
                        row.getInt(2),
                        Evaluation.Origin.valueOf(row.getString(3)),
                        row.getObject(4) == null ? null : new Rank(row.getDouble(5), row.getDouble(4))))
                .list();
    }
}
