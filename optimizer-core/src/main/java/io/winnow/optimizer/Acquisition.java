package io.winnow.optimizer;

/**
 * How much a run at a point is worth, on a log scale.
 *
 * @param <P> what it needs from the model at that point
 */
interface Acquisition<P> {
    double value(P prediction);

    /** By the point, in a new array. */
    double[] gradient(P prediction);
}
