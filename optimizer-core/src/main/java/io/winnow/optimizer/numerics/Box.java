package io.winnow.optimizer.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Bounds on each coordinate, both included. */
public final class Box implements Region {
    private final double[] lower;
    private final double[] upper;

    public Box(double[] lower, double[] upper) {
        this.lower = lower.clone();
        this.upper = upper.clone();
    }

    public static Box unit(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return new Box(new double[dimension], ones);
    }

    /** The part of this box that lies within {@code reach} of the centre along every axis. */
    public Box around(double[] centre, double reach) {
        double[] reaches = new double[centre.length];
        Arrays.fill(reaches, reach);
        return around(centre, reaches);
    }

    /** The same with a reach for each axis. */
    public Box around(double[] centre, double[] reach) {
        Box part = new Box(lower, upper);
        for (int i = 0; i < centre.length; i++) {
            part.lower[i] = Math.max(lower[i], centre[i] - reach[i]);
            part.upper[i] = Math.min(upper[i], centre[i] + reach[i]);
        }
        return part;
    }

    /** This box with some coordinates held at a point's. */
    public Box holding(double[] x, int[] axes) {
        Box part = new Box(lower, upper);
        for (int axis : axes) {
            part.lower[axis] = x[axis];
            part.upper[axis] = x[axis];
        }
        return part;
    }

    public double[] lower() {
        return lower.clone();
    }

    public double[] upper() {
        return upper.clone();
    }

    public double[] sides() {
        return Vectors.difference(upper, lower);
    }

    /** The root mean square of its sides, which is 1 for the unit cube. */
    public double size() {
        return Vectors.distance(upper, lower) / Math.sqrt(lower.length);
    }

    public boolean contains(double[] x) {
        return Arrays.equals(clamp(x), x);
    }

    @Override
    public double[] clamp(double[] x) {
        double[] inside = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            inside[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
        }
        return inside;
    }

    @Override
    public UnaryOperator<double[]> tangent(double[] x, double[] gradient) {
        return vector -> {
            double[] free = new double[vector.length];
            for (int i = 0; i < free.length; i++) {
                free[i] = blocks(i, x[i], gradient[i]) ? 0 : vector[i];
            }
            return free;
        };
    }

    /** Whether a coordinate is at a bound that its slope pushes against. */
    private boolean blocks(int axis, double position, double slope) {
        return (position <= lower[axis] && slope < 0) || (position >= upper[axis] && slope > 0);
    }
}
