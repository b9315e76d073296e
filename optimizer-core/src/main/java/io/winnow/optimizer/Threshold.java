package io.winnow.optimizer;

import io.winnow.optimizer.kriging.Hyperparameters;
import java.util.List;

/**
 * The filter's threshold (Eq. 10 to 12).
 *
 * @param value standardised as the high-fidelity samples are
 */
record Threshold(double omega, double value) {
    static Threshold of(List<Hyperparameters> fitted, Observations low, Observations high) {
        double sigmaLow =
                low.scaling().restoreDifference(Math.sqrt(fitted.get(0).variance()));
        double sigmaDiscrepancy = high.scaling()
                .restoreDifference(Math.sqrt(fitted.get(fitted.size() - 1).variance()));
        // A constant low fidelity explains nothing, however small the discrepancy.
        double omega = sigmaLow == 0 ? 0 : 1 / (1 + sigmaDiscrepancy / sigmaLow);
        double mean = high.iterationMeans().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        return new Threshold(omega, omega * high.best() + (1 - omega) * mean);
    }

    boolean passes(Candidate candidate) {
        return candidate.prediction.mean() < value;
    }
}
