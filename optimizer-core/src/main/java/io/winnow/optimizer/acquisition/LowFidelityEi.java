package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.numerics.Vectors;

/** The log of EI at the high fidelity, times the share of its variance that a lower run would remove. */
public record LowFidelityEi(double incumbent) implements Acquisition<LevelPair> {
    @Override
    public double value(LevelPair at) {
        return new LogGeneralizedEi(1, incumbent).value(at.high()) + Math.log(at.varianceRemoved());
    }

    @Override
    public double[] gradient(LevelPair at) {
        double[] gradient = new LogGeneralizedEi(1, incumbent).gradient(at.high());
        Vectors.add(gradient, 2 / at.low().covariance(at.high()), at.low().covarianceGradient(at.high()));
        Vectors.add(gradient, -1 / at.low().runVariance(), at.low().varianceGradient());
        Vectors.add(gradient, -1 / at.high().variance(), at.high().varianceGradient());
        return gradient;
    }
}
