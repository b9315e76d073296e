package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.numerics.Hyperbolic;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.tuning.Tuning;

/**
 * The gain that the posterior mean predicts, through asinh: logarithmic where it is large, like the other acquisitions,
 * yet signed.
 */
public record PredictedGain(double incumbent) implements Acquisition<Prediction> {
    private static final double LEAST_GAIN = Tuning.DEFAULT.search().leastGain();

    /** Whether the gain is large enough to be sought. */
    public boolean isPromisedBy(Prediction prediction) {
        return prediction.mean() < incumbent - LEAST_GAIN;
    }

    @Override
    public double value(Prediction prediction) {
        return Hyperbolic.asinh((incumbent - prediction.mean()) / LEAST_GAIN);
    }

    @Override
    public double[] gradient(Prediction prediction) {
        double[] byMean = prediction.meanGradient();
        double[] gradient = new double[byMean.length];
        Vectors.add(gradient, -1 / Math.hypot(incumbent - prediction.mean(), LEAST_GAIN), byMean);
        return gradient;
    }
}
