package io.winnow.optimizer.kriging;

/** A normal belief about the value at one point. Its gradients, by the point, cost extra and are made on request. */
public interface Prediction {
    double mean();

    /** Always above zero. */
    double variance();

    double[] meanGradient();

    double[] varianceGradient();

    default double deviation() {
        return Math.sqrt(variance());
    }
}
