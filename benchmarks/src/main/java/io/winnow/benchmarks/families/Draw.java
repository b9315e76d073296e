package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The random choices that make an instance. */
final class Draw {
    private final SplittableRandom random;

    Draw(long seed) {
        random = new SplittableRandom(seed).split();
    }

    double uniform(double from, double to) {
        return from + (to - from) * random.nextDouble();
    }

    double logUniform(double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    int oneOf(int count) {
        return random.nextInt(count);
    }

    double[] uniform(int count, double from, double to) {
        return random.doubles(count, from, to).toArray();
    }

    /** Of length 1. */
    double[] direction(int dimension) {
        return unit(DoubleStream.generate(random::nextGaussian).limit(dimension).toArray());
    }

    /** So many different whole numbers below the bound. */
    int[] some(int count, int bound) {
        return random.ints(0, bound).distinct().limit(count).toArray();
    }

    /** The rows of a random orthogonal matrix, by Gram and Schmidt's method. */
    double[][] rotation(int dimension) {
        double[][] rows = new double[dimension][];
        for (int i = 0; i < dimension; i++) {
            double[] row = direction(dimension);
            for (int j = 0; j < i; j++) {
                Vectors.add(row, -Vectors.dot(row, rows[j]), rows[j]);
            }
            rows[i] = unit(row);
        }
        return rows;
    }

    /** A rotation and then a stretch of each axis. The squares of the stretches span the given ratio, and average 1. */
    UnaryOperator<double[]> skew(int dimension, double conditioning) {
        double[][] rows = rotation(dimension);
        double[] stretches = unit(IntStream.range(0, dimension)
                .mapToDouble(i -> Math.pow(conditioning, 0.5 * i / Math.max(1, dimension - 1)))
                .toArray());
        return x -> IntStream.range(0, dimension)
                .mapToDouble(i -> Math.sqrt(dimension) * stretches[i] * Vectors.dot(rows[i], x))
                .toArray();
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector));
        return Arrays.stream(vector).map(entry -> entry / length).toArray();
    }
}
