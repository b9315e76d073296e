package io.winnow.optimizer.numerics;

/** A function to maximise. */
@FunctionalInterface
public interface Differentiable {
    /** The value at {@code x}. Overwrites {@code gradient} with the gradient there, unless the value is not finite. */
    double at(double[] x, double[] gradient);
}
