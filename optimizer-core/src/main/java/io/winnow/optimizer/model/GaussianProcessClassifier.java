package io.winnow.optimizer.model;

import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.numerics.LogGei;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A Gaussian process that tells successes from failures by its sign, fitted by expectation propagation (Rasmussen and
 * Williams, section 3.6). Its length scale, and how far chance decides, are those that best predict each run from the others.
 */
final class GaussianProcessClassifier {
    /** As shares of the cube's diagonal. */
    private static final double[] LENGTHS = {0.1, 0.3, 1, 3};

    /** Against a noise of 1. The first suits failures that strike anywhere, and the last a sharp edge. */
    private static final double[] VARIANCES = {1, 1e5};

    private static final int SWEEPS = 5;

    private final List<double[]> points;
    /** One over the square of the length scale. */
    private final double theta;

    private final double variance;

    /** The posterior at the points. */
    private final double[][] covariance;

    private final double[] mean;

    /** Each label is stood in for by a normal observation with this precision, and this precision times its value. */
    private final double[] precisions;

    private final double[] shifts;

    /** The log of the chance of each label, given the others. */
    private final double[] foreseen;

    static GaussianProcessClassifier of(List<double[]> succeeded, List<double[]> failed) {
        List<double[]> points =
                Stream.concat(succeeded.stream(), failed.stream()).toList();
        return Arrays.stream(LENGTHS)
                .boxed()
                .flatMap(length -> Arrays.stream(VARIANCES)
                        .mapToObj(
                                variance -> new GaussianProcessClassifier(points, succeeded.size(), length, variance)))
                .max(Comparator.comparingDouble(
                        one -> Arrays.stream(one.foreseen).sum()))
                .orElseThrow();
    }

    private GaussianProcessClassifier(List<double[]> points, int successes, double length, double variance) {
        this.points = points;
        this.variance = variance;
        theta = 1 / (points.get(0).length * length * length);
        covariance =
                points.stream().map(x -> prior(x, new double[points.size()])).toArray(double[][]::new);
        mean = new double[points.size()];
        precisions = new double[points.size()];
        shifts = new double[points.size()];
        foreseen = new double[points.size()];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < points.size(); i++) {
                update(i, i < successes ? 1 : -1);
            }
        }
    }

    /**
     * The Matérn kernel, and a constant for the share of all runs that fail.
     *
     * @param slopes gets the kernel's derivatives
     */
    private double[] prior(double[] x, double[] slopes) {
        Checkpoint.pass();
        double[] row = new double[points.size()];
        Arrays.setAll(row, i -> theta * Math.pow(Vectors.distance(x, points.get(i)), 2));
        Kernel.MATERN.correlate(row, slopes, 0);
        Arrays.setAll(row, i -> variance * (1 + row[i]));
        return row;
    }

    private void update(int i, int label) {
        double own = covariance[i][i];
        double others = 1 / (1 / own - precisions[i]);
        if (!(others > 0 && Double.isFinite(others))) {
            return;
        }
        double expected = others * (mean[i] / own - shifts[i]);
        double scale = Math.sqrt(1 + others);
        double z = label * expected / scale;
        LogGei chance = LogGei.of(0, z);
        foreseen[i] = chance.value();
        double curvature = chance.slope() * (z + chance.slope()) / (1 + others);
        double precision = curvature / (1 - others * curvature);
        double shift = (label * chance.slope() / scale + expected * curvature) / (1 - others * curvature);

        double added = precision - precisions[i];
        double[] column = covariance[i].clone();
        Vectors.add(mean, (shift - shifts[i] - added * mean[i]) / (1 + added * own), column);
        for (int row = 0; row < column.length; row++) {
            Vectors.add(covariance[row], -added * column[row] / (1 + added * own), column);
        }
        precisions[i] = precision;
        shifts[i] = shift;
    }

    /** The log of the chance of success. Adds its gradient to the one given. */
    double logChance(double[] x, double[] gradient) {
        double[] slopes = new double[points.size()];
        double[] prior = prior(x, slopes);
        double[] weighted = new double[prior.length];
        double[] weights = new double[prior.length];
        double[] solved = new double[prior.length];
        Arrays.setAll(weighted, i -> precisions[i] * prior[i]);
        Arrays.setAll(weights, i -> shifts[i] - precisions[i] * mean[i]);
        Arrays.setAll(solved, i -> weighted[i] - precisions[i] * Vectors.dot(covariance[i], weighted));
        double spread = 1 + Math.max(0, 2 * variance - Vectors.dot(prior, solved));
        double z = Vectors.dot(prior, weights) / Math.sqrt(spread);
        LogGei chance = LogGei.of(0, z);
        for (int i = 0; i < prior.length; i++) {
            double[] point = points.get(i);

            double byPrior = chance.slope() * (weights[i] / Math.sqrt(spread) + z * solved[i] / spread);
            double pull = byPrior * variance * 2 * theta * slopes[i];
            Vectors.add(gradient, pull, x);
            Vectors.add(gradient, -pull, point);
        }
        return chance.value();
    }
}
