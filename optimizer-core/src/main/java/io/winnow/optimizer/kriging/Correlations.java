package io.winnow.optimizer.kriging;

import java.util.Arrays;
import java.util.List;

/** The correlations of one point with many, by a {@link Kernel}, and their derivatives. */
final class Correlations {
    final double[] values;

    /** The derivative of each correlation by q. */
    final double[] slopes;

    private final double[][] axes;

    private final double[] x;
    private final int first;
    private double[] theta = {};

    /** The derivatives by the logs of the rough part's weight and factor, which only a fit needs. */
    final double[] byWeight;

    final double[] byFactor;

    /**
     * @param axes the points' coordinates, as {@link #byAxis} lays them out
     * @param first points before this one are left out, and have correlation zero
     */
    Correlations(FittedKernel kernel, double[] x, double[][] axes, int first) {
        this(x, axes, first, 0);
        update(kernel);
    }

    /** For a fit. It is empty until its first {@link #update}. */
    Correlations(double[] x, double[][] axes, int first) {
        this(x, axes, first, axes[0].length);
    }

    private Correlations(double[] x, double[][] axes, int first, int derivatives) {
        this.axes = axes;
        this.x = x;
        this.first = first;
        values = new double[axes[0].length];
        slopes = new double[axes[0].length];
        byWeight = new double[derivatives];
        byFactor = new double[derivatives];
    }

    /** For other length scales, in the same arrays. */
    void update(FittedKernel kernel) {
        theta = kernel.theta();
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
        Hyperparameters.RoughPart rough = kernel.roughPart();
        if (rough == null) {
            kernel.kernel().correlate(values, slopes, first);
        } else {
            blend(kernel.kernel(), rough);
        }
    }

    private void blend(Kernel smooth, Hyperparameters.RoughPart rough) {
        int n = values.length;
        double share = rough.weight() / (1 + rough.weight());
        double factor = rough.factor();
        boolean fitting = byWeight.length > 0;
        double[] roughValues = fitting ? byWeight : new double[n];
        double[] roughSlopes = new double[n];
        for (int j = first; j < n; j++) {
            roughValues[j] = factor * values[j];
        }
        Kernel.MATERN.correlate(roughValues, roughSlopes, first);
        for (int j = first; fitting && j < n; j++) {
            byFactor[j] = share * factor * values[j] * roughSlopes[j];
        }
        smooth.correlate(values, slopes, first);
        for (int j = first; j < n; j++) {
            values[j] += share * (roughValues[j] - values[j]);
            slopes[j] += share * (factor * roughSlopes[j] - slopes[j]);
        }
        for (int j = first; fitting && j < n; j++) {
            byWeight[j] = share * (roughValues[j] - values[j]);
        }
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
        for (int j = first; j < slopes.length; j++) {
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
