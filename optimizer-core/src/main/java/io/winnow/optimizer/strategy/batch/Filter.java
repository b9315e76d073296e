package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.FilterThreshold;
import java.util.List;

/** The filter of Filter-GEI (Eq. 10 to 12), which lets only promising candidates through to the high fidelity. */
final class Filter {
    private final OutputModels models;
    private final FilterThreshold threshold;

    Filter(OutputModels models) {
        this.models = models;
        CoKriging model = models.objective().kriging();
        List<Hyperparameters> fitted = model.hyperparameters();
        Observations high = models.high();
        // Both are as they count at the highest level, so that the units of the low fidelity do not matter.
        double sigmaLow = fitted.size() == 1
                        || models.objective().levels().get(0).transform().spread() == 0
                ? 0
                : Math.sqrt(fitted.get(0).variance());
        for (Hyperparameters above : fitted.subList(1, fitted.size())) {
            sigmaLow *= Math.abs(above.rho());
        }
        double sigmaDiscrepancy = Math.sqrt(fitted.get(fitted.size() - 1).variance());
        // A low fidelity that is constant, or lacks the objective, explains nothing, however small the discrepancy.
        double omega = sigmaLow == 0 ? 0 : 1 / (1 + sigmaDiscrepancy / sigmaLow);
        double mean = high.iterationMeans().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        double best = high.best(model);
        // Infeasible runs may pull the mean below the best.
        threshold = new FilterThreshold(omega, omega * best + (1 - omega) * Math.max(best, mean));
    }

    FilterThreshold threshold() {
        return threshold;
    }

    boolean passes(Candidate candidate) {
        return candidate.prediction.mean() < threshold.value()
                && models.feasibility(models.top()).likelyFeasible(candidate.x);
    }
}
