package io.winnow.optimizer.kriging;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The space that a model's samples are drawn from, by which the prior sets its length scales.
 *
 * @param spans for each axis, the mean square of the distance between two points, over that of a whole numeric axis. The
 *     axes of a variable's labels have 1 between them
 * @param shape the θ that are expected, up to a factor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Frame(double[] spans, double[] shape) {
    /** With all axes alike. */
    public static Frame of(double[] spans) {
        double[] ones = new double[spans.length];
        Arrays.fill(ones, 1);
        return new Frame(spans, ones);
    }

    public static Frame unitCube(int dimension) {
        return of(of(new double[dimension]).shape);
    }

    /**
     * For a process that probably depends on the same variables as one with these θ.
     *
     * @param doubt the share of its roughness that is left for all variables
     */
    public Frame like(List<Double> theta, double doubt) {
        double[] other = theta.stream().mapToDouble(Double::doubleValue).toArray();

        double[] mixed = new double[shape.length];
        Vectors.add(mixed, doubt / roughness(shape), shape);
        Vectors.add(mixed, (1 - doubt) / roughness(other), other);
        return new Frame(spans, mixed);
    }

    /** The length that is √d in the unit cube. */
    public double diagonal() {
        return Math.sqrt(Arrays.stream(spans).sum());
    }

    /** Six times the mean of q between two points. It is the same however many variables share it. */
    double roughness(double[] theta) {
        return Vectors.dot(spans, theta);
    }
}
