package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.numerics.Vectors;

/**
 * The log of augmented EI for a run at a lower level: the expected improvement at the highest, times the correlation of
 * the two levels, over the cost ratio. The size of the correlation counts, since a low fidelity that mirrors the high one
 * tells as much.
 */
public record LogAugmentedEi(LogGeneralizedEi improvement, double costRatio) implements Acquisition<LevelPair> {
    @Override
    public double value(LevelPair at) {
        double correlation = at.low().covariance(at.high())
                / (at.low().deviation() * at.high().deviation());
        return improvement.value(at.high()) + Math.log(Math.min(1, Math.abs(correlation)) / costRatio);
    }

    @Override
    public double[] gradient(LevelPair at) {
        double[] gradient = improvement.gradient(at.high());
        Vectors.add(gradient, 1 / at.low().covariance(at.high()), at.low().covarianceGradient(at.high()));
        Vectors.add(gradient, -0.5 / at.low().variance(), at.low().varianceGradient());
        Vectors.add(gradient, -0.5 / at.high().variance(), at.high().varianceGradient());
        return gradient;
    }
}
