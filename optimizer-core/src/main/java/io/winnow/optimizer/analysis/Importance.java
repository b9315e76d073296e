package io.winnow.optimizer.analysis;

import io.winnow.optimizer.space.Sampling;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** How much each variable moves a function over the unit cube. */
final class Importance {
    private static final int PREDICTIONS = 4000;
    private static final int LEAST_POINTS = 64;

    private Importance() {}

    /** Sobol's total effects, by Jansen's estimator (1999), scaled to sum to 1. They are equal for a constant. */
    static double[] of(ToDoubleFunction<double[]> function, int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        int count = Math.max(LEAST_POINTS, PREDICTIONS / (dimension + 1));
        List<double[]> points = Sampling.latinHypercube(count, dimension, random);
        List<double[]> others = Sampling.latinHypercube(count, dimension, random);
        double[] effects = new double[dimension];
        for (int i = 0; i < count; i++) {
            double value = function.applyAsDouble(points.get(i));
            for (int h = 0; h < dimension; h++) {
                double[] moved = points.get(i).clone();
                moved[h] = others.get(i)[h];
                double change = function.applyAsDouble(moved) - value;
                effects[h] += change * change;
            }
        }
        double sum = Arrays.stream(effects).sum();
        return Arrays.stream(effects)
                .map(effect -> sum > 0 ? effect / sum : 1.0 / dimension)
                .toArray();
    }
}
