package io.winnow.optimizer.kriging;

import io.winnow.optimizer.kriging.Derivatives.Site;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import java.util.List;

/**
 * The prior covariances of some derivatives in a {@link CoKriging} model. With u = θ·Δ, that of ∂ᵢ with a value is 2·k′·uᵢ, and that
 * of ∂ᵢ with ∂ⱼ is -2·k′·θᵢ·δᵢⱼ - 4·k″·uᵢ·uⱼ.
 *
 * @param load of each level on each process
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record DerivativeCovariances(Derivatives rows, List<FittedKernel> kernels, double[] variances, double[][] load) {
    /**
     * This share is added to each derivative's own variance, so that coincident points leave the matrix definite. Being a share, it
     * acts as a nugget on the matrix scaled to a unit diagonal (Marchildon and Zingg 2023).
     */
    static final double JITTER = 1e-9;

    /** The same for other derivatives. */
    DerivativeCovariances of(Derivatives others) {
        return new DerivativeCovariances(others, kernels, variances, load);
    }

    private double factor(int level, Site site, int process) {
        return variances[process] * load[level][process] * load[site.level()][process];
    }

    /** Of each row with the value at a point. */
    double[] withValue(double[] x, int level) {
        double[] covariances = new double[rows.size()];
        for (Site site : rows.sites) {
            for (int k = 0; k <= Math.min(level, site.level()); k++) {
                Lag lag = new Lag(kernels.get(k), site.x(), x);
                double factor = 2 * factor(level, site, k) * lag.byQ[0];
                for (int i = 0; i < site.axes().length; i++) {
                    covariances[site.first() + i] += factor * lag.weighted[site.axes()[i]];
                }
            }
        }
        return covariances;
    }

    /** Adds the derivative by x of Σ weights·{@link #withValue}. */
    void addGradient(double[] x, int level, double[] weights, double[] gradient) {
        for (Site site : rows.sites) {
            for (int k = 0; k <= Math.min(level, site.level()); k++) {
                Lag lag = new Lag(kernels.get(k), site.x(), x);
                double factor = factor(level, site, k);
                double along = 0;
                for (int i = 0; i < site.axes().length; i++) {
                    int h = site.axes()[i];
                    along += weights[site.first() + i] * lag.weighted[h];
                    gradient[h] -= 2 * factor * lag.byQ[0] * kernels.get(k).theta()[h] * weights[site.first() + i];
                }
                Vectors.add(gradient, -4 * factor * lag.byQ[1] * along, lag.weighted);
            }
        }
    }

    /** For each of these derivatives, its covariances with the rows. */
    double[][] with(Derivatives others) {
        double[][] covariances = new double[others.size()][rows.size()];
        for (Site one : others.sites) {
            Checkpoint.pass();
            for (Site site : rows.sites) {
                double own = others == rows && one.first() == site.first() ? 1 + JITTER : 1;
                for (int k = 0; k <= Math.min(one.level(), site.level()); k++) {
                    addBlock(one, site, kernels.get(k), own * factor(one.level(), site, k), covariances);
                }
            }
        }
        return covariances;
    }

    private static void addBlock(Site one, Site site, FittedKernel kernel, double factor, double[][] covariances) {
        Lag lag = new Lag(kernel, one.x(), site.x());
        double[] across = new double[site.axes().length];
        for (int j = 0; j < across.length; j++) {
            across[j] = -4 * factor * lag.byQ[1] * lag.weighted[site.axes()[j]];
        }
        for (int i = 0; i < one.axes().length; i++) {
            int h = one.axes()[i];
            double[] row = covariances[one.first() + i];
            for (int j = 0; j < across.length; j++) {
                row[site.first() + j] += lag.weighted[h] * across[j];
            }
            if (site.placeOf(h) >= 0) {
                row[site.first() + site.placeOf(h)] -= 2 * factor * lag.byQ[0] * kernel.theta()[h];
            }
        }
    }
}
