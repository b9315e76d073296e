package io.winnow.service.insight;

import io.winnow.model.history.Rank;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.study.StudyRow;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** A study's progress, in the order in which its evaluations ended. */
@Component
public class Convergence {
    /**
     * @param cost of this evaluation and all that ended before it
     * @param time seconds since the study was submitted
     * @param value null unless it succeeded
     * @param feasible whether it succeeded and meets the constraints
     * @param best feasible value that the highest fidelity has given so far
     */
    public record Point(
            int evaluation,
            int iteration,
            String fidelity,
            double cost,
            double time,
            @Nullable Double value,
            boolean feasible,
            @Nullable Double best) {}

    record Ended(
            int number,
            int iteration,
            String fidelity,
            boolean started,
            @Nullable Rank rank,
            Instant endedAt) {}

    private final JdbcClient sql;

    Convergence(JdbcClient sql) {
        this.sql = sql;
    }

    /** @param improvements whether to give only the points at which the best changed */
    public List<Point> of(StudyRow study, boolean improvements) {
        StudyDefinition definition = study.definition();
        Objective goal = definition.objective();
        Map<String, Integer> runs = new HashMap<>();
        List<Point> points = new ArrayList<>();
        Rank best = null;
        for (Ended run : ended(study.id())) {
            runs.merge(run.fidelity(), run.started() ? 1 : 0, Integer::sum);
            Rank rank = run.rank();
            boolean feasible = rank != null && rank.feasible();
            boolean improves = rank != null
                    && feasible
                    && run.fidelity().equals(definition.highest().name())
                    && rank.beats(best);
            if (improves) {
                best = rank;
            }
            if (improves || !improvements) {
                points.add(new Point(
                        run.number(),
                        run.iteration(),
                        run.fidelity(),
                        definition.cost(runs).doubleValue(),
                        Duration.between(study.submitted(), run.endedAt()).toMillis() / 1000.0,
                        natural(goal, rank),
                        feasible,
                        natural(goal, best)));
            }
        }
        return points;
    }

    private static @Nullable Double natural(Objective goal, @Nullable Rank rank) {
        return rank == null ? null : goal.minimized(rank.value());
    }

    private List<Ended> ended(UUID study) {
        return sql.sql("""
        select number, iteration, fidelity, started, case when not excluded then objective end, violation, ended_at from evaluation
        where study_id = ? and ended_at is not null and (started or origin = 'KNOWN') order by ended_at, number""")
                .param(study)
                .query((row, index) -> new Ended(
                        row.getInt(1),
                        row.getInt(2),
                        row.getString(3),
                        row.getBoolean(4),
                        row.getObject(5) == null ? null : new Rank(row.getDouble(6), row.getDouble(5)),
                        row.getTimestamp(7).toInstant()))
                .list();
    }
}
