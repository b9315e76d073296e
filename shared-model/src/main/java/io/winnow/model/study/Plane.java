package io.winnow.model.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The points that meet some linear equations. They are kept as orthonormal rows, each with its level. */
public final class Plane {
    /** A row with no more than this left of it follows from the rows before. */
    private static final double DEPENDENT = 1e-10;

    /** Keeps the Newton system regular when bounds hold all the coordinates of a row. */
    private static final double DAMPING = 1e-13;

    private static final double EXACT = 1e-15;
    private static final int NEWTON_STEPS = 60;
    private static final int BISECTIONS = 60;

    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> levels = new ArrayList<>();

    /** For row·x = level. An equation that contradicts the earlier ones is left out, like one that follows from them. */
    Plane(List<double[]> equations, List<Double> sides) {
        for (int i = 0; i < equations.size(); i++) {
            double[] row = equations.get(i).clone();
            double level = sides.get(i);
            double length = Math.sqrt(dot(row, row));
            for (int j = 0; j < rows.size(); j++) {
                double along = dot(row, rows.get(j));
                add(row, -along, rows.get(j));
                level -= along * levels.get(j);
            }
            double rest = Math.sqrt(dot(row, row));
            if (rest > DEPENDENT * length) {
                rows.add(Arrays.stream(row).map(entry -> entry / rest).toArray());
                levels.add(level / rest);
            }
        }
    }

    /** How many independent equations it has. */
    public int rank() {
        return rows.size();
    }

    /** Whether an equation names the coordinate. */
    public boolean binds(int axis) {
        return rows.stream().anyMatch(row -> row[axis] != 0);
    }

    /** The same in other coordinates: each is one of these, given by its place, or is new if that is negative. */
    public Plane over(int[] places) {
        return new Plane(
                rows.stream()
                        .map(row -> Arrays.stream(places)
                                .mapToDouble(place -> place < 0 ? 0 : row[place])
                                .toArray())
                        .toList(),
                levels);
    }

    /** The part of a vector that lies along the plane, with some coordinates held at zero. */
    public double[] along(double[] vector, IntPredicate held) {
        double[] part = without(vector, held);
        Plane rest = new Plane(rows.stream().map(row -> without(row, held)).toList(), levels);
        rest.rows.forEach(row -> add(part, -dot(part, row), row));
        return part;
    }

    private static double[] without(double[] vector, IntPredicate held) {
        double[] rest = new double[vector.length];
        Arrays.setAll(rest, h -> held.test(h) ? 0 : vector[h]);
        return rest;
    }

    /** The nearest point of the plane within the unit cube. */
    double[] project(double[] x) {
        double[] ones = new double[x.length];
        Arrays.fill(ones, 1);
        return project(x, new double[x.length], ones);
    }

    /**
     * The nearest point of the plane within bounds, or some point within them if there is none. It is the clamp of
     * x + Σ λ·row, and Newton's method finds the λ.
     */
    public double[] project(double[] x, double[] lower, double[] upper) {
        double[] shifted = x.clone();
        double[] point = clamp(shifted, lower, upper);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] residuals = residuals(point);
            if (Math.sqrt(dot(residuals, residuals)) <= EXACT * Math.sqrt(x.length)) {
                break;
            }
            double[] multipliers = newtonStep(residuals, h -> shifted[h] < lower[h] || shifted[h] > upper[h]);
            double[] direction = new double[x.length];
            for (int i = 0; i < rank(); i++) {
                add(direction, multipliers[i], rows.get(i));
            }
            add(shifted, length(shifted, direction, multipliers, lower, upper), direction);
            point = clamp(shifted, lower, upper);
        }
        return point;
    }

    /** The whole step, or the share of it at which the residuals turn against it. */
    private double length(double[] from, double[] direction, double[] multipliers, double[] lower, double[] upper) {
        double near = 0;
        double far = 1;
        for (int i = 0; i < BISECTIONS && near < far; i++) {
            double length = i == 0 ? 1 : (near + far) / 2;
            double[] there = from.clone();
            add(there, length, direction);
            double[] residuals = residuals(clamp(there, lower, upper));
            if (dot(residuals, multipliers) >= -EXACT * Math.sqrt(dot(multipliers, multipliers))) {
                near = length;
            } else {
                far = length;
            }
        }
        return near;
    }

    private double[] residuals(double[] x) {
        double[] residuals = new double[rank()];
        Arrays.setAll(residuals, i -> levels.get(i) - dot(rows.get(i), x));
        return residuals;
    }

    /** Gauss's elimination, which needs no pivots here, since the matrix is positive definite. */
    private double[] newtonStep(double[] residuals, IntPredicate held) {
        int m = rank();
        double[][] matrix = new double[m][m + 1];
        for (int i = 0; i < m; i++) {
            double[] free = without(rows.get(i), held);
            Arrays.setAll(matrix[i], j -> j < m ? dot(free, rows.get(j)) : 0);
            matrix[i][i] += DAMPING;
            matrix[i][m] = residuals[i];
        }
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                add(matrix[j], j == i ? 0 : -matrix[j][i] / matrix[i][i], matrix[i]);
            }
        }
        double[] step = new double[m];
        Arrays.setAll(step, i -> matrix[i][m] / matrix[i][i]);
        return step;
    }

    private static double[] clamp(double[] x, double[] lower, double[] upper) {
        double[] inside = new double[x.length];
        Arrays.setAll(inside, h -> Math.max(lower[h], Math.min(upper[h], x[h])));
        return inside;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int h = 0; h < a.length; h++) {
            sum += a[h] * b[h];
        }
        return sum;
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int h = 0; h < sum.length; h++) {
            sum[h] += factor * term[h];
        }
    }
}
