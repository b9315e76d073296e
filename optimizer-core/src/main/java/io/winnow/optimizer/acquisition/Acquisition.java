package io.winnow.optimizer.acquisition;

/**
 * How much a run at a point is worth, on a log scale.
 *
 * @param <P> what it needs from the model at that point
 */
interface Acquisition<P> {
    double value(P prediction);

    /** By the point, in a new array. */
    double[] gradient(P prediction);

    /** The power of the improvement that it measures. A chance is raised to the same, or high orders would not heed it. */
    default int order() {
        return 1;
    }
}
