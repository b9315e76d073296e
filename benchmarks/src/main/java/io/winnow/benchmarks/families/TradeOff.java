package io.winnow.benchmarks.families;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Objectives that conflict, to be minimised over the unit cube.
 *
 * @param outputs the objectives, and then any that must be at most zero
 * @param reference the point that the hypervolume is measured from
 */
public record TradeOff(int dimension, UnaryOperator<double[]> outputs, List<Double> reference) {
    public int objectives() {
        return reference.size();
    }

    public int constraints() {
        return outputs.apply(new double[dimension]).length - objectives();
    }
}
