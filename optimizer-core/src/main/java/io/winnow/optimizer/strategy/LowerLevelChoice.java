package io.winnow.optimizer.strategy;

import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses among the levels below the highest, for a design that the filter has held back. */
public final class LowerLevelChoice {
    private static final Tuning.Filtering TUNED = Tuning.DEFAULT.filtering();

    private LowerLevelChoice() {}

    /**
     * The cheapest at which a run would teach at least half as much about the highest level as at the most telling.
     *
     * @param model of each objective
     */
    public static int choose(double[] x, Function<OutputModel, CoKriging> model, OutputModels models) {
        if (models.top() == 1) {
            return 0;
        }
        double[] shares = IntStream.range(0, models.top())
                .mapToDouble(level -> models.failures(level).forbids(x)
                        ? 0
                        : Math.max(
                                varianceRemoved(x, level, model, models),
                                models.feasibility(level).doubtRemoved(level, x)))
                .toArray();
        double most = Arrays.stream(shares).max().orElseThrow();
        return IntStream.range(0, shares.length)
                .filter(level -> shares[level] >= TUNED.leastLevelShare() * most)
                .findFirst()
                .orElse(0);
    }

    /** The share of the highest level's variance that a run at this one would remove, in the mean over the objectives. */
    public static double varianceRemoved(
            double[] x, int level, Function<OutputModel, CoKriging> model, OutputModels models) {
        return models.objectives().stream()
                .mapToDouble(objective -> {
                    int own = models.levelOf(objective, level);
                    return own < 0
                            ? 0
                            : LevelPair.at(model.apply(objective), own, x).varianceRemoved();
                })
                .average()
                .orElseThrow();
    }
}
