package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogAugmentedEi;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.strategy.Iteration;
import java.util.Comparator;

/**
 * Augmented EI (Huang, Allen, Notz and Miller 2006): a level's worth is the high-fidelity expected improvement, times
 * its posterior correlation with the high fidelity, times how much cheaper it is.
 */
public final class AugmentedEi implements BatchStrategy {
    @Override
    public Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search) {
        if (!models.multiFidelity()) {
            return UnfilteredGei.FIRST_ORDER.plan(iteration, models, search);
        }
        CoKriging model = models.objective().kriging();
        LogGeneralizedEi improvement = new LogGeneralizedEi(
                1,
                models.constraints().isEmpty()
                        ? effectiveBest(models.objective())
                        : models.high().best(model));
        ScoredPoint high = search.over(model).maximise(improvement);
        ScoredPoint low = search.over(LevelPair.of(model, 0), models.feasibility(0))
                .maximise(new LogAugmentedEi(improvement, models.costRatio(0)));
        // The low fidelity must not win merely because its search found the higher peak.
        double there = improvement.value(model.predict(low.x()))
                + models.feasibility(models.top()).logChance(low.x());
        return FidelityChoice.between(
                there > high.value() ? new ScoredPoint(low.x(), there) : high, low, model, models, iteration);
    }

    /** The prediction at the sampled point, of any level, that is best when one standard deviation is held against it. */
    private static double effectiveBest(OutputModel objective) {
        return objective.levels().stream()
                .flatMap(level -> objective.kriging().predict(level.samples().points()).stream())
                .min(Comparator.comparingDouble(prediction -> prediction.mean() + prediction.deviation()))
                .orElseThrow()
                .mean();
    }
}
