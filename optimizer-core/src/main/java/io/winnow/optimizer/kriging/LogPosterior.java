package io.winnow.optimizer.kriging;

import io.winnow.optimizer.numerics.Differentiable;
import io.winnow.optimizer.numerics.ProjectedLbfgs;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The log likelihood of one level's values y given the levels below, plus the log of the {@link Prior}. With m and S
 * the mean and covariance predicted for the level below at this level's points, y is normal with mean ρ·m + β and
 * covariance K = ρ²·S + σ²·R(θ) + nugget·I. The constant β is integrated out. The parameters are ln θ, ln σ², ρ and ln
 * nugget.
 */
final class LogPosterior implements Differentiable {
    private static final ProjectedLbfgs LBFGS = new ProjectedLbfgs(0.5, 3e-3, 60);

    /** With more samples than this the maximum barely moves between fits, and one start will do. */
    private static final int SETTLED = 200;

    private final Kernel kernel;
    private final Samples samples;
    private final double[] meanBelow;
    private final double[][] covarianceBelow;
    private final Prior prior;
    private final MarginalLikelihood marginal;
    private final Correlations[] rows;
    private final double[] row;
    private final double[][] terms;

    LogPosterior(
            Kernel kernel,
            Samples samples,
            double[] meanBelow,
            double[][] covarianceBelow,
            Tuning.ProcessPrior process) {
        this.kernel = kernel;
        this.samples = samples;
        this.meanBelow = meanBelow;
        this.covarianceBelow = covarianceBelow;
        prior = new Prior(samples.dimension(), process, samples.noise());
        double[][] axes = Correlations.byAxis(samples.points());
        int n = samples.size();
        marginal = new MarginalLikelihood(n);
        rows = new Correlations[n];
        Arrays.setAll(rows, i -> new Correlations(kernel, samples.points().get(i), axes, i));
        row = new double[n];
        terms = new double[samples.dimension()][n];
    }

    static LogPosterior ofLowest(Kernel kernel, Samples samples) {
        int n = samples.size();
        double[][] none = new double[n][];
        Arrays.fill(none, new double[n]);
        return new LogPosterior(
                kernel, samples, new double[n], none, Tuning.DEFAULT.priors().lowest());
    }

    /** Only the upper triangle of the covariance is read. */
    static LogPosterior above(Kernel kernel, Samples samples, double[] meanBelow, double[][] covarianceBelow) {
        return new LogPosterior(
                kernel,
                samples,
                meanBelow,
                covarianceBelow,
                Tuning.DEFAULT.priors().discrepancy());
    }

    Hyperparameters maximise(Optional<Hyperparameters> warmStart) {
        return hyperparameters(maximum(warmStart).x());
    }

    /** The maximum under whichever prior gives the higher one. */
    Hyperparameters maximiseOr(Tuning.ProcessPrior other, double logOdds, Optional<Hyperparameters> warmStart) {
        ScoredPoint own = maximum(warmStart);
        ScoredPoint rival = new LogPosterior(kernel, samples, meanBelow, covarianceBelow, other).maximum(warmStart);
        return hyperparameters((rival.value() + logOdds > own.value() ? rival : own).x());
    }

    private ScoredPoint maximum(Optional<Hyperparameters> warmStart) {
        int d = samples.dimension();
        List<double[]> starts = new ArrayList<>();
        warmStart.filter(warm -> warm.theta().size() == d).ifPresent(warm -> starts.add(parameters(warm)));
        if (starts.isEmpty()) {
            starts.addAll(List.of(prior.start(1), prior.start(0.1), prior.start(10)));
        } else if (samples.size() <= SETTLED) {
            starts.add(prior.start(1));
        }
        return starts.stream()
                .map(start -> LBFGS.climb(this, prior.bounds(), start))
                .max(Comparator.comparingDouble(ScoredPoint::value))
                .orElseThrow();
    }

    private Hyperparameters hyperparameters(double[] best) {
        int d = samples.dimension();
        return new Hyperparameters(
                Arrays.stream(theta(best)).boxed().toList(), Math.exp(best[d]), best[d + 1], Math.exp(best[d + 2]));
    }

    private static double[] parameters(Hyperparameters given) {
        int d = given.theta().size();
        double[] parameters = new double[d + 3];
        Arrays.setAll(parameters, h -> h < d ? Math.log(given.theta().get(h)) : 0);
        parameters[d] = Math.log(given.variance());
        parameters[d + 1] = given.rho();
        parameters[d + 2] = Math.log(given.nugget());
        return parameters;
    }

    private double[] theta(double[] parameters) {
        return Arrays.stream(parameters, 0, samples.dimension()).map(Math::exp).toArray();
    }

    @Override
    public double at(double[] parameters, double[] gradient) {
        Checkpoint.pass();
        int n = samples.size();
        int d = samples.dimension();
        double[] theta = theta(parameters);
        double variance = Math.exp(parameters[d]);
        double rho = parameters[d + 1];
        double nugget = Math.exp(parameters[d + 2]);
        for (int i = 0; i < n; i++) {
            rows[i].update(theta);
            rows[i].values[i] += CoKriging.JITTER;
        }
        double[] discrepancy = samples.values().clone();
        Vectors.add(discrepancy, -rho, meanBelow);
        double logLikelihood = marginal.of(matrix -> fill(matrix, variance, rho, nugget), discrepancy);

        Arrays.fill(gradient, 0);
        for (double[] term : terms) {
            Arrays.fill(term, 0);
        }
        for (int i = 0; i < n; i++) {
            marginal.derivatives(i, row);
            gradient[d] += variance * Vectors.dot(row, rows[i].values, i, n);
            gradient[d + 2] += nugget * row[i];
            if (rho != 0) {
                gradient[d + 1] += 2 * rho * Vectors.dot(row, covarianceBelow[i], i, n);
            }
            rows[i].addTermsByTheta(row, terms);
        }
        for (int h = 0; h < d; h++) {
            gradient[h] = variance * theta[h] * Arrays.stream(terms[h]).sum();
        }
        gradient[d + 1] += Vectors.dot(marginal.alpha, meanBelow);
        return logLikelihood + prior.logDensity(parameters, gradient);
    }

    private void fill(DMatrixRMaj matrix, double variance, double rho, double nugget) {
        int n = rows.length;
        for (int i = 0; i < n; i++) {
            double[] own = rows[i].values;
            double[] below = covarianceBelow[i];
            for (int j = i; j < n; j++) {
                row[j] = variance * own[j] + rho * rho * below[j];
            }
            row[i] += nugget;
            System.arraycopy(row, i, matrix.data, i * n + i, n - i);
        }
    }
}
