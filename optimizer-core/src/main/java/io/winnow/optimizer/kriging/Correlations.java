package io.winnow.optimizer.kriging;

import java.util.Arrays;
import java.util.List;

/** The correlations of one point with many, by a {@link Kernel}, and their derivatives. */
final class Correlations {
    final double[] values;

    /** The derivative of each correlation by q. */
    final double[] slopes;

    private final double[][] axes;
    private final Kernel kernel;
    private final double[] x;
    private final int first;
    private double[] theta = {};

    /**
     * @param axes the points' coordinates, as {@link #byAxis} lays them out
     * @param first points before this one are left out, and have correlation zero
     */
    Correlations(Kernel kernel, double[] theta, double[] x, double[][] axes, int first) {
        this(kernel, x, axes, first);
        update(theta);
    }

    /** Empty until its first {@link #update}. */
    Correlations(Kernel kernel, double[] x, double[][] axes, int first) {
        this.kernel = kernel;
        this.axes = axes;
        this.x = x;
        this.first = first;
        values = new double[axes[0].length];
        slopes = new double[axes[0].length];
    }

    /** For other length scales, in the same arrays. */
    void update(double[] theta) {
        this.theta = theta;
        int n = values.length;
        double[] q = values;
        Arrays.fill(q, first, n, 0);
        for (int h = 0; h < x.length; h++) {
            double[] axis = axes[h];
            double weight = theta[h];
            double position = x[h];
            for (int j = first; j < n; j++) {
                q[j] += weight * (position - axis[j]) * (position - axis[j]);
            }
        }
        kernel.correlate(values, slopes, first);
    }

    /** One array per coordinate, so that loops over the points vectorise. */
    static double[][] byAxis(List<double[]> points) {
        double[][] axes = new double[points.get(0).length][points.size()];
        for (int j = 0; j < points.size(); j++) {
            for (int h = 0; h < axes.length; h++) {
                axes[h][j] = points.get(j)[h];
            }
        }
        return axes;
    }

    /** Adds the derivative by x of Σ weights·correlations. */
    void addGradientByPoint(double[] weights, double[] gradient) {
        for (int h = 0; h < x.length; h++) {
            double[] axis = axes[h];
            double sum = 0;
            for (int j = first; j < axis.length; j++) {
                sum += weights[j] * slopes[j] * (x[h] - axis[j]);
            }
            gradient[h] += 2 * theta[h] * sum;
        }
    }

    /**
     * Adds the derivatives by θ of weights·correlations, point by point, since a running sum would not vectorise.
     *
     * @param weights is overwritten
     * @param terms an array over the points for each variable
     */
    void addTermsByTheta(double[] weights, double[][] terms) {
        for (int j = first; j < weights.length; j++) {
            weights[j] *= slopes[j];
        }
        for (int h = 0; h < x.length; h++) {
            double[] axis = axes[h];
            double[] term = terms[h];
            double position = x[h];
            for (int j = first; j < axis.length; j++) {
                term[j] += weights[j] * (position - axis[j]) * (position - axis[j]);
            }
        }
    }
}
