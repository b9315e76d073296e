package io.winnow.optimizer.budget;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.study.Stop;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How long a study has gone without a gain. A result is a gain if it beats the last gain by at least the tolerance, so
 * small steps count once they add up. A result that is nearer to being feasible is always a gain.
 *
 * @param lastGain that evaluation's number, or 0 while there is no result
 * @param runs those since then that tried for one
 */
public record Stall(int lastGain, int runs) {
    /**
     * A run of the highest fidelity that succeeded or failed, and is not excluded.
     *
     * @param rank null unless it has a result
     */
    public record Run(
            int evaluation,
            int iteration,
            Evaluation.Origin origin,
            @Nullable Rank rank) {
        /** The initial design is not trying to improve, so it cannot stall. Nor can what others have added. */
        private boolean tries(int after) {
            return iteration > 0 && evaluation > after && origin == Evaluation.Origin.PROPOSED;
        }

        private Run judgedBy(@Nullable Double estimate) {
            return new Run(evaluation, iteration, origin, estimate == null ? null : new Rank(0, estimate));
        }
    }

    /**
     * With noise a gain may show in the values or only in the model's estimates, and the later of the two counts. So one
     * lucky run cannot stall a study whose best design still moves.
     *
     * @param runs in the order of their numbers
     * @param after only evaluations with a higher number are counted
     * @param estimates as {@link io.winnow.optimizer.model.BestRun#estimates}
     */
    public static Stall of(Stop stop, List<Run> runs, int after, Map<Integer, Double> estimates) {
        double tolerance = stop.tolerance() == null ? 0 : stop.tolerance();
        Stall measured = count(runs, after, tolerance);
        if (estimates.isEmpty()) {
            return measured;
        }
        Stall estimated = count(
                runs.stream()
                        .map(run -> run.judgedBy(estimates.get(run.evaluation())))
                        .toList(),
                after,
                tolerance);
        return estimated.lastGain > measured.lastGain ? estimated : measured;
    }

    /**
     * With several objectives a gain is one of hypervolume.
     *
     * @param ranks as {@link io.winnow.optimizer.model.FrontRuns#ranks}, which stand in place of the runs' own
     */
    public static Stall ofFront(Stop stop, List<Run> runs, int after, Map<Integer, Rank> ranks) {
        return of(
                stop,
                runs.stream()
                        .map(run ->
                                new Run(run.evaluation(), run.iteration(), run.origin(), ranks.get(run.evaluation())))
                        .toList(),
                after,
                Map.of());
    }

    private static Stall count(List<Run> runs, int after, double tolerance) {
        Rank mark = null;
        int lastGain = 0;
        int since = 0;
        for (Run run : runs) {
            Rank rank = run.rank();
            if (rank != null && (mark == null || gains(rank, mark, tolerance))) {
                mark = rank;
                lastGain = run.evaluation();
                since = 0;
            } else if (run.tries(after)) {
                since++;
            }
        }
        return new Stall(lastGain, since);
    }

    /** In decimals, so that the step from 1 to 0.9 meets a tolerance of 0.1. */
    private static boolean gains(Rank rank, Rank mark, double tolerance) {
        return rank.beats(mark)
                && (rank.violation() < mark.violation()
                        || BigDecimal.valueOf(mark.value())
                                        .subtract(BigDecimal.valueOf(rank.value()))
                                        .compareTo(BigDecimal.valueOf(tolerance))
                                >= 0);
    }
}
