package io.winnow.optimizer.kriging;

import io.winnow.optimizer.kriging.Surrogate.HeldOut;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Han and Görtz's hierarchical kriging: the highest level is kriged alone, with the scaled mean of the model below as
 * its trend. Unlike co-kriging's, its variance owes nothing to the uncertainty of that model. The trend has a constant
 * too, since each level is centred on a mean of its own.
 */
public final class HierarchicalKriging implements Surrogate {
    /** A trend that varies less than this over the samples cannot be told from the constant, and is left out. */
    private static final double FLAT = 1e-6;

    private final FittedKernel kernel;
    private final CoKriging below;
    private final Hyperparameters own;

    private final double[][] axes;
    private final boolean scaled;
    private final KrigingSystem system;

    private HierarchicalKriging(Kernel kernel, CoKriging below, Samples samples, double[] trend, Hyperparameters own) {
        this.kernel = FittedKernel.of(kernel, own);
        this.below = below;
        this.own = own;

        axes = Correlations.byAxis(samples.points());
        int n = samples.size();
        Cholesky covariances = Cholesky.of(n, matrix -> {
            for (int i = 0; i < n; i++) {
                double[] row = new Correlations(this.kernel, samples.points().get(i), axes, i).values;
                row[i] += CoKriging.JITTER;
                for (int j = i; j < n; j++) {
                    matrix.set(i, j, own.variance() * row[j]);
                }
                matrix.add(i, i, own.nugget());
            }
        });
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        scaled = n > 2 && Arrays.stream(trend).anyMatch(value -> Math.abs(value - trend[0]) > FLAT);
        system = new KrigingSystem(
                covariances, scaled ? new double[][] {ones, trend} : new double[][] {ones}, samples.values());
    }

    /** Fits a level on top of the model below. */
    public static HierarchicalKriging fit(CoKriging below, Samples samples, Frame frame, Starts starts) {
        double[] trend = samples.points().stream()
                .mapToDouble(x -> below.predict(x).mean())
                .toArray();
        Hyperparameters own = new LogPosterior(
                        below.kernel,
                        samples.withoutGradients(),
                        trend,
                        new double[trend.length][trend.length],
                        frame,
                        Tuning.DEFAULT.priors().hierarchical())
                .maximise(starts)
                .hyperparameters();
        return new HierarchicalKriging(below.kernel, below, samples, trend, own);
    }

    /** The factor on the mean of the model below. */
    private double scale() {
        return scaled ? system.coefficients[1] : 0;
    }

    @Override
    public List<Hyperparameters> hyperparameters() {
        List<Hyperparameters> all = new ArrayList<>(below.hyperparameters());
        all.add(new Hyperparameters(own.theta(), own.variance(), scale(), own.nugget(), own.roughPart(), null));
        return all;
    }

    @Override
    public List<HeldOut> leaveOneOut() {
        return IntStream.range(0, axes[0].length)
                .mapToObj(i -> system.leaveOut(i))
                .toList();
    }

    @Override
    public Prediction predict(double[] x) {
        return new Point(x);
    }

    /** The highest level's mean, with only the uncertainty that a run of the level below could remove. */
    public Prediction predictThroughLevelBelow(double[] x) {
        return new Point(x) {
            @Override
            public double variance() {
                return Math.max(scale() * scale() * lower.variance(), CoKriging.LEAST_VARIANCE * own.variance());
            }

            @Override
            public double[] varianceGradient() {
                double[] gradient = new double[x.length];
                Vectors.add(gradient, scale() * scale(), lower.varianceGradient());
                return gradient;
            }
        };
    }

    private class Point implements Prediction {
        final Prediction lower;
        private final Correlations correlations;
        private final KrigingSystem.Query query;

        Point(double[] x) {
            lower = below.predict(x);
            correlations = new Correlations(kernel, x, axes, 0);
            double[] covariances = new double[axes[0].length];
            Vectors.add(covariances, own.variance(), correlations.values);
            query = system.new Query(covariances, scaled ? new double[] {1, lower.mean()} : new double[] {1});
        }

        @Override
        public double mean() {
            return query.mean;
        }

        @Override
        public double variance() {
            return Math.max(query.covariance(query, own.variance()), CoKriging.LEAST_VARIANCE * own.variance());
        }

        @Override
        public double[] meanGradient() {
            return gradient(1, system.alpha, scale());
        }

        @Override
        public double[] varianceGradient() {
            return gradient(-2, query.weights(), scaled ? 2 * query.multipliers()[1] : 0);
        }

        /** The gradient of factor·Σ weights·covariances + trendWeight·(the mean below). */
        private double[] gradient(double factor, double[] weights, double trendWeight) {
            double[] byCorrelation = new double[axes.length];
            correlations.addGradientByPoint(weights, byCorrelation);
            double[] gradient = new double[axes.length];
            Vectors.add(gradient, factor * own.variance(), byCorrelation);
            Vectors.add(gradient, trendWeight, lower.meanGradient());
            return gradient;
        }
    }
}
