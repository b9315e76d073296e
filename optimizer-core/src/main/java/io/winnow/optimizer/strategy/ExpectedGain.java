package io.winnow.optimizer.strategy;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.LogEhvi;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.OutputModels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest expected improvement of one more high-fidelity run, times its chance of being of use, in the objective's
 * units, or with several objectives as a hypervolume. The search climbs from the designs that the strategy has found, so it is brief and draws no random number.
 */
final class ExpectedGain {
    private ExpectedGain() {}

    /** Null with too few runs to judge the model by, or with no feasible one to improve on. */
    static @Nullable Double of(OutputModels models, Surrogate model, List<double[]> starts) {
        Observations high = models.high();
        if (high.runs().size() < Reasons.Validation.LEAST_RUNS
                || !high.feasible().contains(true)
                || starts.isEmpty()) {
            return null;
        }
        FeasibilityWeight feasibility = models.feasibility(models.top());
        if (models.study().multiObjective()) {
            return OutputTransform.finite(
                    Math.exp(AcquisitionOptimizer.from(starts, models.space(), models.predictor(), feasibility)
                            .maximise(new LogEhvi(1, models.front()), 1)
                            .value()));
        }
        double best = high.best(model);
        LogGeneralizedEi logEi = new LogGeneralizedEi(1, best);
        double[] x = AcquisitionOptimizer.from(starts, models.space(), Predictor.of(model), feasibility)
                .maximise(logEi, 1)
                .x();
        // EI is the chance of an improvement times its mean size. That size is restored as a step down from the best
        // value, which is exact unless the objective is warped.
        Prediction prediction = model.predict(x);
        double logChance = new LogGeneralizedEi(0, best).value(prediction);
        double halfStep = Math.exp(logEi.value(prediction) - logChance) / 2;
        double gain = 2
                * Math.exp(logChance + feasibility.logChance(x))
                * high.restore(best - halfStep, halfStep).deviation();
        return Double.isNaN(gain) ? null : OutputTransform.finite(gain);
    }
}
