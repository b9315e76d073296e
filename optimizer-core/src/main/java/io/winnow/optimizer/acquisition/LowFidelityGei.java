package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.numerics.Vectors;

/** The log of an improvement at the high fidelity, times the share of its variance that a run at a lower one would remove. */
public record LowFidelityGei(LogGeneralizedEi improvement) implements Acquisition<LevelPair> {
    @Override
    public int order() {
        return improvement.order();
    }

    @Override
    public double value(LevelPair at) {
        return improvement.value(at.high()) + improvement.g() * Math.log(at.share());
    }

    @Override
    public double[] gradient(LevelPair at) {
        double[] gradient = improvement.gradient(at.high());
        double g = improvement.g();
        Vectors.add(gradient, 2 * g / at.low().covariance(at.high()), at.low().covarianceGradient(at.high()));
        Vectors.add(gradient, -g / at.low().runVariance(), at.low().varianceGradient());
        Vectors.add(gradient, -g / at.high().variance(), at.high().varianceGradient());
        return gradient;
    }
}
