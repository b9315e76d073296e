package io.winnow.optimizer.kriging;

import static java.util.Objects.requireNonNullElse;

import io.winnow.optimizer.kriging.Surrogate.HeldOut;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Kennedy and O'Hagan's co-kriging (Eq. 1 to 6) for any number of levels. Level a is ρ_a times level a - 1 plus an
 * independent process Z_a with a constant mean, so it is Σ load[a][k]·Z_k over k ≤ a, where load[a][k] is the product
 * of the ρ above k. Predictions come from the joint covariance of all the data, which need share no points.
 * Known derivatives are data too, and their rows come before those of the values.
 */
public final class CoKriging implements Surrogate {
    /** The share of each process's variance that is put down to rounding, and keeps crowded points apart. */
    static final double JITTER = 1e-12;

    /** Rounding can leave a variance at or below zero; this share of the prior variance stands in for it. */
    static final double LEAST_VARIANCE = 1e-14;

    final Kernel kernel;
    private final List<Samples> levels;
    private final List<Hyperparameters> hyperparameters;
    private final int top;

    private final List<FittedKernel> kernels;
    private final double[][] load;
    private final double[][] axes;
    private final double[] values;

    /** Where each level starts among the data, which run from the lowest level up. Believed values come after them all. */
    private final int[] start;

    /** The columns of F: each datum's load on each process. */
    private final double[][] trend;

    private final DerivativeCovariances derivatives;
    private final KrigingSystem system;

    public CoKriging(Kernel kernel, List<Samples> levels, List<Hyperparameters> hyperparameters) {
        this.kernel = kernel;
        this.hyperparameters = List.copyOf(hyperparameters);
        top = levels.size() - 1;
        this.levels = List.copyOf(levels);
        kernels = hyperparameters.stream()
                .map(fitted -> FittedKernel.of(kernel, fitted))
                .toList();
        List<double[]> points =
                levels.stream().flatMap(level -> level.points().stream()).toList();
        axes = Correlations.byAxis(points);
        values = levels.stream()
                .flatMapToDouble(level -> Arrays.stream(level.values()))
                .toArray();
        start = new int[top + 2];
        load = new double[top + 1][top + 1];
        trend = new double[top + 1][values.length];
        for (int a = 0; a <= top; a++) {
            start[a + 1] = start[a] + levels.get(a).size();
            for (int k = 0; k <= a; k++) {
                load[a][k] = k == a ? 1 : hyperparameters.get(a).rho() * load[a - 1][k];
                Arrays.fill(trend[k], start[a], start[a + 1], load[a][k]);
            }
        }
        derivatives = new DerivativeCovariances(
                new Derivatives(levels, 0),
                kernels,
                hyperparameters.stream().mapToDouble(Hyperparameters::variance).toArray(),
                load);
        system = system(Cholesky.of(derivatives.rows().size() + values.length, matrix -> fill(matrix, points)));
    }

    /** A constant mean has no derivative. */
    private KrigingSystem system(Cholesky covariance) {
        double[] none = new double[derivatives.rows().size()];
        return new KrigingSystem(
                covariance,
                Arrays.stream(trend).map(column -> Vectors.joined(none, column)).toArray(double[][]::new),
                Vectors.joined(derivatives.rows().values, values));
    }

    private CoKriging(CoKriging known, double[] x, int level) {
        kernel = known.kernel;
        hyperparameters = known.hyperparameters;
        top = known.top;
        levels = known.levels;
        kernels = known.kernels;
        load = known.load;
        start = known.start;
        derivatives = known.derivatives;
        Point point = known.predict(x, level);
        axes = appended(known.axes, x);
        trend = appended(known.trend, load[level]);
        values = appended(known.values, point.mean());
        double variance =
                (1 + JITTER) * point.prior(point) + hyperparameters.get(level).nugget();
        system = system(known.system.covariance.withRow(known.covariances(x, point.correlations(), level), variance));
    }

    private static double[][] appended(double[][] arrays, double[] entries) {
        return IntStream.range(0, arrays.length)
                .mapToObj(i -> appended(arrays[i], entries[i]))
                .toArray(double[][]::new);
    }

    private static double[] appended(double[] array, double entry) {
        return Vectors.joined(array, new double[] {entry});
    }

    /** This model as it would be if a run at the point returned its prediction. It is not for cross-validation. */
    public CoKriging conditionedOn(double[] x, int level) {
        return new CoKriging(this, x, level);
    }

    public static CoKriging ofOneLevel(Kernel kernel, Samples samples, Hyperparameters fitted) {
        return new CoKriging(kernel, List.of(samples), List.of(fitted));
    }

    /** This model with another level above its own. */
    public CoKriging withLevel(Samples samples, Hyperparameters fitted) {
        return new CoKriging(
                kernel,
                Stream.concat(levels.stream(), Stream.of(samples)).toList(),
                Stream.concat(hyperparameters.stream(), Stream.of(fitted)).toList());
    }

    /** What the runs of the lowest level tell of it, with no help from those above. */
    public CoKriging lowestAlone() {
        return ofOneLevel(kernel, levels.get(0), hyperparameters.get(0));
    }

    /** Gives up four fifths of its memory for some speed, with no change to any result. It must not be in use meanwhile. */
    public void compact() {
        system.covariance.compact();
    }

    public Samples samples(int level) {
        return levels.get(level);
    }

    /** A normal belief about several values. Only the upper triangle of its covariance is filled. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    record Joint(double[] mean, double[][] covariance) {}

    /** The highest level's values at the samples' points, and then its derivatives where the samples have some, all at once. */
    Joint jointAt(Samples samples) {
        List<double[]> points = samples.points();
        int n = points.size();
        DerivativeCovariances asked = derivatives.of(new Derivatives(List.of(samples), top));
        List<KrigingSystem.Query> below = Stream.concat(
                        predict(points).stream().map(point -> point.query), queries(asked).stream())
                .toList();
        double[][] among = asked.with(asked.rows());
        double[][] sampleAxes = Correlations.byAxis(points);
        double[][] covariance = new double[below.size()][];
        for (int i = 0; i < covariance.length; i++) {
            double[] withValues = new double[n];
            for (int k = 0; k <= top && i < n; k++) {
                Correlations row = new Correlations(kernels.get(k), points.get(i), sampleAxes, i);
                row.values[i] += JITTER;
                Vectors.add(withValues, load[top][k] * load[top][k] * variance(k), row.values);
            }
            covariance[i] = Vectors.joined(withValues, i < n ? asked.withValue(points.get(i), top) : among[i - n]);
            Checkpoint.pass();
            for (int j = i; j < covariance.length; j++) {
                covariance[i][j] = below.get(i).covariance(below.get(j), covariance[i][j]);
            }
        }
        return new Joint(below.stream().mapToDouble(query -> query.mean).toArray(), covariance);
    }

    private List<KrigingSystem.Query> queries(DerivativeCovariances asked) {
        double[][] withDerivatives = derivatives.with(asked.rows());
        double[][] withValues = withValues(asked);
        List<double[]> covariances = IntStream.range(0, withValues.length)
                .mapToObj(i -> Vectors.joined(withDerivatives[i], withValues[i]))
                .toList();
        List<double[]> white = system.covariance.forward(covariances);
        return IntStream.range(0, white.size())
                .mapToObj(i -> system.new Query(covariances.get(i), white.get(i), new double[top + 1]))
                .toList();
    }

    /** For each of these derivatives, its covariances with the samples' values. */
    private double[][] withValues(DerivativeCovariances these) {
        return Correlations.byAxis(IntStream.rangeClosed(0, top)
                .boxed()
                .flatMap(level -> levels.get(level).points().stream().map(x -> these.withValue(x, level)))
                .toList());
    }

    private void fillDerivatives(DMatrixRMaj matrix) {
        Derivatives rows = derivatives.rows();
        double[][] among = derivatives.with(rows);
        double[][] withValues = withValues(derivatives);
        for (Derivatives.Site site : rows.sites) {
            double noise = requireNonNullElse(hyperparameters.get(site.level()).gradientNoise(), 0.0);
            for (int i = site.first(); i < site.first() + site.axes().length; i++) {
                among[i][i] += noise * rows.squares[i];
                System.arraycopy(
                        Vectors.joined(among[i], withValues[i]), 0, matrix.data, i * matrix.numCols, matrix.numCols);
            }
        }
    }

    private void fill(DMatrixRMaj matrix, List<double[]> points) {
        int n = points.size();
        double[] row = new double[n];
        int before = derivatives.rows().size();
        fillDerivatives(matrix);
        for (int level = 0; level <= top; level++) {
            for (int i = start[level]; i < start[level + 1]; i++) {
                Checkpoint.pass();
                Arrays.fill(row, i, n, 0);
                for (int k = 0; k <= level; k++) {
                    double[] correlations = new Correlations(kernels.get(k), points.get(i), axes, i).values;
                    correlations[i] += JITTER;
                    addLoaded(row, level, k, correlations, i);
                }
                row[i] += hyperparameters.get(level).nugget();
                System.arraycopy(row, i, matrix.data, (before + i) * (matrix.numCols + 1), n - i);
            }
        }
    }

    /** Adds each entry times the covariance that process k would give a value of the level and that datum, were they to meet. */
    private void addLoaded(double[] sums, int level, int k, double[] entries, int first) {
        double factor = load[level][k] * variance(k);
        double[] loads = trend[k];
        for (int j = first; j < sums.length; j++) {
            sums[j] += factor * loads[j] * entries[j];
        }
    }

    private Correlations[] correlations(double[] x, int level) {
        Checkpoint.pass();
        Correlations[] correlations = new Correlations[level + 1];
        Arrays.setAll(correlations, k -> new Correlations(kernels.get(k), x, axes, start[k]));
        return correlations;
    }

    private double[] covariances(double[] x, Correlations[] correlations, int level) {
        double[] covariances = new double[values.length];
        for (int k = 0; k <= level; k++) {
            addLoaded(covariances, level, k, correlations[k].values, start[k]);
        }
        return Vectors.joined(derivatives.withValue(x, level), covariances);
    }

    private double variance(int process) {
        return hyperparameters.get(process).variance();
    }

    @Override
    public List<Hyperparameters> hyperparameters() {
        return hyperparameters;
    }

    @Override
    public Point predict(double[] x) {
        return predict(x, top);
    }

    public Point predict(double[] x, int level) {
        Correlations[] correlations = correlations(x, level);
        return new Point(x, level, correlations, system.new Query(covariances(x, correlations, level), load[level]));
    }

    @Override
    public List<Point> predict(List<double[]> points) {
        return predict(points, top);
    }

    public List<Point> predict(List<double[]> points, int level) {
        List<double[]> covariances = points.stream()
                .map(x -> covariances(x, correlations(x, level), level))
                .toList();
        List<double[]> white = system.covariance.forward(covariances);
        return IntStream.range(0, points.size())
                .mapToObj(i -> new Point(
                        points.get(i), level, null, system.new Query(covariances.get(i), white.get(i), load[level])))
                .toList();
    }

    /** It takes time in proportion to the data, and not to their square. */
    @Override
    public double mean(double[] x) {
        return Vectors.dot(load[top], system.coefficients)
                + Vectors.dot(covariances(x, correlations(x, top), top), system.alpha);
    }

    /** Dubrule's closed form (1983). A run's gradient is left out with it, and the lower levels keep their samples at its point. */
    @Override
    public List<HeldOut> leaveOneOut() {
        return leaveOneOut(0);
    }

    /** The same from one of the highest level's samples on. */
    public List<HeldOut> leaveOneOut(int first) {
        return IntStream.range(first, levels.get(top).size())
                .mapToObj(this::leaveOut)
                .toList();
    }

    private HeldOut leaveOut(int sample) {
        int row = derivatives.rows().size() + start[top] + sample;
        return derivatives.rows().sites.stream()
                .filter(site -> site.level() == top && site.sample() == sample)
                .findAny()
                .map(site -> system.leaveOut(IntStream.concat(
                                IntStream.of(row), IntStream.range(site.first(), site.first() + site.axes().length))
                        .toArray()))
                .orElseGet(() -> system.leaveOut(row));
    }

    /** The prediction of one level at one point. */
    public final class Point implements Prediction {
        private final int level;
        private final double[] x;

        /** Null for one of many points, where they would take most of the memory, and are seldom needed again. */
        private final Correlations @Nullable [] correlations;

        private final KrigingSystem.Query query;
        private final double variance;

        private Point(double[] x, int level, Correlations @Nullable [] correlations, KrigingSystem.Query query) {
            this.x = x;
            this.level = level;
            this.correlations = correlations;
            this.query = query;
            variance = Math.max(covariance(this), LEAST_VARIANCE * prior(this));
        }

        private Correlations[] correlations() {
            return correlations == null ? CoKriging.this.correlations(x, level) : correlations;
        }

        private double prior(Point other) {
            double sum = 0;
            for (int k = 0; k <= top; k++) {
                sum += load[level][k] * load[other.level][k] * CoKriging.this.variance(k);
            }
            return sum;
        }

        /** The gradient of Σ weights·covariances with the data. */
        private double[] gradient(double[] all) {
            double[] gradient = new double[axes.length];
            derivatives.addGradient(x, level, all, gradient);
            double[] weights = Arrays.copyOfRange(all, derivatives.rows().size(), all.length);
            Correlations[] byProcess = correlations();
            for (int k = 0; k <= level; k++) {
                double[] loaded = new double[weights.length];
                addLoaded(loaded, level, k, weights, start[k]);
                byProcess[k].addGradientByPoint(loaded, gradient);
            }
            return gradient;
        }

        @Override
        public double mean() {
            return query.mean;
        }

        @Override
        public double variance() {
            return variance;
        }

        public int dimension() {
            return x.length;
        }

        /** That of what a run would give, with its level's noise or jitter. */
        public double runVariance() {
            return variance + hyperparameters.get(level).nugget();
        }

        /** The posterior covariance with another level at the same point. */
        public double covariance(Point other) {
            return query.covariance(other.query, prior(other));
        }

        public double[] covarianceGradient(Point other) {
            double[] gradient = new double[axes.length];
            Vectors.add(gradient, -1, gradient(other.query.weights()));
            Vectors.add(gradient, -1, other.gradient(query.weights()));
            return gradient;
        }

        @Override
        public double[] meanGradient() {
            return gradient(system.alpha);
        }

        @Override
        public double[] varianceGradient() {
            double[] gradient = new double[axes.length];
            Vectors.add(gradient, -2, gradient(query.weights()));
            return gradient;
        }
    }
}
