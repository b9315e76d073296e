package io.winnow.optimizer.kriging;

import io.winnow.optimizer.kriging.Derivatives.Site;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** What the derivatives of one level add to its {@link LogPosterior}: their rows follow those of the values. */
final class DerivativeTerms {
    private final List<double[]> points;
    private final Derivatives rows;
    private final int d;

    DerivativeTerms(Samples samples, Derivatives rows) {
        points = samples.points();
        this.rows = rows;
        d = samples.dimension();
    }

    /** Adds their covariances to the upper triangle. */
    void fill(DMatrixRMaj matrix, FittedKernel kernel, double variance, double noise) {
        int n = points.size();
        int size = matrix.numCols;
        DerivativeCovariances prior =
                new DerivativeCovariances(rows, List.of(kernel), new double[] {variance}, new double[][] {{1}});
        double[][] among = prior.with(rows);
        for (int i = 0; i < size && size > n; i++) {
            double[] row = i < n ? prior.withValue(points.get(i), 0) : among[i - n];
            if (i >= n) {
                row[i - n] += noise * rows.squares[i - n];
            }
            for (int j = Math.max(0, i - n); j < row.length; j++) {
                matrix.data[i * size + n + j] += row[j];
            }
        }
    }

    /**
     * Adds to the gradient by the {@link Prior}'s parameters.
     *
     * @param weights the derivative of the likelihood by each entry of the upper triangle, for the columns of the derivatives
     */
    void addGradient(double[][] weights, FittedKernel kernel, double variance, double noise, double[] gradient) {
        int n = points.size();
        double[] sums = new double[gradient.length];
        for (Site site : rows.sites) {
            for (int j = 0; j < n; j++) {
                addWithValue(site, points.get(j), weights[j], kernel, sums);
            }
            for (Site later : rows.sites) {
                if (later.first() >= site.first()) {
                    addBlock(site, later, weights, kernel, sums);
                }
            }
        }
        for (int p = 0; p < sums.length; p++) {
            gradient[p] += variance * sums[p];
        }
        for (int i = 0; i < rows.size(); i++) {
            gradient[d + Prior.GRADIENT_NOISE] += noise * rows.squares[i] * weights[n + i][i];
        }
    }

    private void addWithValue(Site site, double[] x, double[] weights, FittedKernel kernel, double[] sums) {
        Lag lag = new Lag(kernel, site.x(), x);
        double along = 0;
        for (int i = 0; i < site.axes().length; i++) {
            int h = site.axes()[i];
            double term = 2 * weights[site.first() + i] * lag.weighted[h];
            along += term;
            sums[h] += lag.byQ[0] * term;
        }
        addThroughKernel(lag, site.x(), x, along, 0, sums);
    }

    private void addBlock(Site site, Site later, double[][] weights, FittedKernel kernel, double[] sums) {
        Lag lag = new Lag(kernel, site.x(), later.x());
        double own = site.first() == later.first() ? 1 + DerivativeCovariances.JITTER : 1;
        double[] across = new double[later.axes().length];
        double[] down = new double[across.length];
        for (int j = 0; j < across.length; j++) {
            across[j] = lag.weighted[later.axes()[j]];
        }
        double first = 0;
        double second = 0;
        for (int i = 0; i < site.axes().length; i++) {
            int h = site.axes()[i];
            double[] row = weights[points.size() + site.first() + i];
            double along = 0;
            for (int j = 0; j < across.length; j++) {
                along += row[later.first() + j] * across[j];
                down[j] += row[later.first() + j] * lag.weighted[h];
            }
            double diagonal =
                    later.placeOf(h) < 0 ? 0 : -2 * own * kernel.theta()[h] * row[later.first() + later.placeOf(h)];
            first += diagonal;
            second -= 4 * lag.weighted[h] * along;
            sums[h] += lag.byQ[0] * diagonal - 4 * lag.byQ[1] * lag.weighted[h] * along;
        }
        for (int j = 0; j < across.length; j++) {
            sums[later.axes()[j]] -= 4 * lag.byQ[1] * across[j] * down[j];
        }
        addThroughKernel(lag, site.x(), later.x(), first, second, sums);
    }

    /** The derivatives of first·k′ + second·k″, with those two factors held. */
    private void addThroughKernel(Lag lag, double[] x, double[] other, double first, double second, double[] sums) {
        double byQ = first * lag.byQ[1] + second * lag.byQ[2];
        for (int h = 0; h < d; h++) {
            sums[h] += byQ * lag.weighted[h] * (x[h] - other[h]);
        }
        sums[d] += first * lag.byQ[0] + second * lag.byQ[1];
        sums[d + 3] += first * lag.byWeight[0] + second * lag.byWeight[1];
        sums[d + 4] += first * lag.byFactor[0] + second * lag.byFactor[1];
    }
}
