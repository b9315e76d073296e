package io.winnow.service.insight;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.winnow.model.api.Page;
import io.winnow.model.history.Rank;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Fronts;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Paging;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** A study's progress, in the order in which its evaluations ended. */
@Component
public class Convergence {
    private static final int ROWS_AT_ONCE = 5000;

    /**
     * @param cost of this evaluation and all that ended before it
     * @param time seconds since the study was submitted
     * @param value of the first objective; null unless it succeeded at a fidelity that gives that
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

    /** @param value the hypervolume of the runs that had ended by then, from today's reference point */
    public record Volume(int evaluation, double cost, double time, double value) {}

    /** @param hypervolume whole on every page; null with one objective */
    record Progress(
            @JsonUnwrapped Page<Point> page,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Volume> hypervolume) {}

    record Ended(
            int number,
            int iteration,
            String fidelity,
            boolean started,
            @Nullable Rank rank,
            Instant endedAt) {}

    /** Each holds one of the few database connections, and a page asks for several at once. */
    private final Semaphore longReadings = new Semaphore(2, true);

    private final JdbcClient sql;
    private final Evaluations evaluations;
    private final Fronts fronts;
    private final TransactionTemplate transaction;

    Convergence(JdbcClient sql, Evaluations evaluations, Fronts fronts, TransactionTemplate transaction) {
        this.fronts = fronts;
        this.sql = sql;
        this.evaluations = evaluations;
        this.transaction = transaction;
    }

    /** Takes the points in their order. */
    public interface Reader {
        /**
         * @param improves whether the best changed there
         * @param point makes it, which takes longer than passing it over
         */
        void read(int evaluation, boolean improves, Supplier<Point> point);
    }

    /** @param improvements whether to give only the points at which the best changed */
    Progress page(StudyRow study, boolean improvements, Paging paging) {
        AtomicInteger total = new AtomicInteger();
        Page<Point> page = paging.of(
                (offset, limit) -> {
                    List<Point> points = new ArrayList<>();
                    forEach(study, (evaluation, improves, point) -> {
                        if ((improves || !improvements) && total.getAndIncrement() >= offset && points.size() < limit) {
                            points.add(point.get());
                        }
                    });
                    return points.stream();
                },
                total::get);
        return new Progress(page, study.definition().multiObjective() ? hypervolume(study) : null);
    }

    /** Of a study with several objectives: at its first feasible run, and at each that raised it. */
    public List<Volume> hypervolume(StudyRow study) {
        Map<Integer, Double> rises = fronts.rises(study);
        List<Volume> series = new ArrayList<>();
        forEach(study, (evaluation, improves, point) -> {
            Double value = rises.get(evaluation);
            if (value != null) {
                Point at = point.get();
                series.add(new Volume(evaluation, at.cost(), at.time(), value));
            }
        });
        return series;
    }

    public void forEach(StudyRow study, Reader reader) {
        boolean inTurn = evaluations.total(study.id()) > ROWS_AT_ONCE;
        if (inTurn) {
            longReadings.acquireUninterruptibly();
        }
        try {
            // Outside a transaction the driver would hold all the rows at once.
            transaction.executeWithoutResult(status -> {
                try (Stream<Ended> ended = ended(study.id())) {
                    follow(study, ended.iterator(), reader);
                }
            });
        } finally {
            if (inTurn) {
                longReadings.release();
            }
        }
    }

    private static void follow(StudyRow study, Iterator<Ended> ended, Reader reader) {
        StudyDefinition definition = study.definition();
        Objective goal = definition.objective();
        Map<String, Integer> runs = new HashMap<>();
        Rank best = null;
        while (ended.hasNext()) {
            Ended run = ended.next();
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
            Double bestValue = natural(goal, best);
            reader.read(
                    run.number(),
                    improves,
                    () -> new Point(
                            run.number(),
                            run.iteration(),
                            run.fidelity(),
                            definition.cost(runs).doubleValue(),
                            Duration.between(study.submitted(), run.endedAt()).toMillis() / 1000.0,
                            definition.fidelity(run.fidelity()).gives(goal.name()) ? natural(goal, rank) : null,
                            feasible,
                            bestValue));
        }
    }

    private static @Nullable Double natural(Objective goal, @Nullable Rank rank) {
        return rank == null ? null : goal.minimized(rank.value());
    }

    private Stream<Ended> ended(UUID study) {
        return sql
                .sql("""
        select number, iteration, fidelity, started, case when not excluded then objective end, violation, ended_at from evaluation
        where study_id = ? and ended_at is not null and (started or origin = 'KNOWN') order by ended_at, number""")
                .withFetchSize(ROWS_AT_ONCE)
                .param(study)
                .query((row, index) -> new Ended(
                        row.getInt(1),
                        row.getInt(2),
                        row.getString(3),
                        row.getBoolean(4),
                        row.getObject(5) == null ? null : new Rank(row.getDouble(6), row.getDouble(5)),
                        row.getTimestamp(7).toInstant()))
                .stream();
    }
}
