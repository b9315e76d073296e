package io.winnow.optimizer.analysis;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogEhvi;
import io.winnow.optimizer.acquisition.PredictedHypervolumeGain;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KnownFront;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.pareto.Dominance;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.space.Repeats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The trade-offs that the models expect at the highest fidelity, within the thresholds if any design is expected there.
 *
 * @param designs the best in the first objective first. Each may be run as it is
 */
public record PredictedFront(List<Design> designs) {
    private static final int DESIGNS_PER_OBJECTIVE = 15;

    /**
     * @param outputs the objectives, and the outputs that have constraints
     * @param feasibility the chance that it meets those; null with none
     */
    public record Design(
            Map<String, Object> variables,
            Map<String, Estimate> outputs,
            @Nullable Double feasibility) {}

    /** Each design in turn is the one whose prediction adds the most to those before, which spreads them out. */
    public static PredictedFront of(FittedModel fitted) {
        OutputModels models = fitted.models;
        FeasibilityWeight feasibility = models.feasibility(models.top());
        AcquisitionOptimizer<List<CoKriging.Point>> optimizer = new AcquisitionSearch(
                        models,
                        new DesignSampler(
                                models.space(),
                                new SplittableRandom(models.study().seed())))
                .over(models.predictor(), feasibility);
        KnownFront front = new KnownFront(
                models.front().transforms(), List.of(), models.front().reference());
        List<double[]> found = new ArrayList<>();
        for (int i = 0; i < DESIGNS_PER_OBJECTIVE * models.objectives().size(); i++) {
            double[] x = optimizer
                    .maximise(new PredictedHypervolumeGain(new LogEhvi(1, front)), 1)
                    .x();
            front = front.with(List.of(models.means(x)));
            if (!Repeats.any(x, found)
                    && models.space().allows(x)
                    && feasibility.likelyFeasible(x)
                    && !models.failures(models.top()).forbids(x)) {
                found.add(x);
            }
        }
        return new PredictedFront(Dominance.front(found, models::means).stream()
                .map(x -> new Design(
                        models.space().toNatural(x),
                        fitted.predict(models.top(), x),
                        models.constraints().isEmpty() ? null : Math.exp(feasibility.logFeasible(x))))
                .toList());
    }
}
