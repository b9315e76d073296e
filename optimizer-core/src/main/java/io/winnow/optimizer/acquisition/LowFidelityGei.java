package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.numerics.Vectors;

/** The log of GEI at the high fidelity, times the g-th power of the share of its variance that a lower run would remove. */
public record LowFidelityGei(LogGeneralizedEi improvement) implements Acquisition<LevelPair> {
    @Override
    public int order() {
        return improvement.order();
    }

    @Override
    public double value(LevelPair at) {
        return improvement.value(at.high()) + improvement.g() * Math.log(at.varianceRemoved());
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
