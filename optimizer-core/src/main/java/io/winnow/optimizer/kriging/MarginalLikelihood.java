package io.winnow.optimizer.kriging;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;

/**
 * The likelihood of n values y that are normal with covariance C and an unknown constant mean, which is integrated out.
 * It works in arrays that it keeps from one C to the next, since a fit asks dozens of times. P is as in {@link
 * KrigingSystem}.
 */
final class MarginalLikelihood {
    private final int n;

    /** So many of them come first and have that mean. The rest are derivatives, whose mean is zero. */
    private final int plain;

    private final Algebra algebra;
    private final DMatrixRMaj matrix;

    /** C⁻¹·1, scaled so that P = C⁻¹ - mean·meanᵀ. */
    private final double[] mean;

    /** P·m for the regressor m, scaled so that its outer product is what integrating its factor out takes from P. */
    private final double[] slope;

    /** P·y. */
    final double[] alpha;

    MarginalLikelihood(int n, int plain) {
        this.n = n;
        this.plain = plain;
        algebra = Algebra.forSize(n);
        matrix = new DMatrixRMaj(n, n);
        mean = new double[n];
        alpha = new double[n];
        slope = new double[n];
    }

    /**
     * The log of the likelihood, less a constant.
     *
     * @param fill writes the upper triangle of C
     */
    double of(Consumer<DMatrixRMaj> fill, double[] values) {
        algebra.factorise(matrix, fill);
        Arrays.setAll(mean, i -> i < plain ? 1 : 0);
        System.arraycopy(values, 0, alpha, 0, n);
        double logDeterminant = 0;
        double[] upper = matrix.data;
        for (int i = 0; i < n; i++) {
            logDeterminant += 2 * Math.log(upper[i * n + i]);
            mean[i] /= upper[i * n + i];
            alpha[i] /= upper[i * n + i];
            subtractRow(i, mean[i], alpha[i]);
        }
        double information = Vectors.dot(mean, mean);
        Vectors.add(alpha, -Vectors.dot(mean, alpha) / information, mean);
        double squares = Vectors.dot(alpha, alpha);
        Arrays.setAll(mean, i -> mean[i] / Math.sqrt(information));
        for (int i = n - 1; i >= 0; i--) {
            solveRow(i);
        }
        algebra.invert(matrix);
        return -0.5 * (logDeterminant + Math.log(information) + squares);
    }

    /**
     * What the log of the last likelihood loses when the factor of a regressor is integrated out, and not set to its best value.
     * Without this, the factor and the mean would explain any two values, and leave no variance.
     *
     * @param deviation of the factor's normal prior
     */
    double occamFactor(double[] regressor, double deviation) {
        double[] inverse = matrix.data;
        double along = Vectors.dot(mean, regressor);
        Arrays.setAll(slope, i -> -along * mean[i]);
        for (int i = 0; i < n; i++) {
            slope[i] += inverse[i * n + i] * regressor[i];
            for (int j = i + 1; j < n; j++) {
                slope[i] += inverse[i * n + j] * regressor[j];
                slope[j] += inverse[i * n + j] * regressor[i];
            }
        }
        double narrowing = 1 + deviation * deviation * Math.max(0, Vectors.dot(slope, regressor));
        Arrays.setAll(slope, i -> slope[i] * deviation / Math.sqrt(narrowing));
        return -0.5 * Math.log(narrowing);
    }

    private void subtractRow(int i, double ofMean, double ofAlpha) {
        double[] upper = matrix.data;
        for (int j = i + 1; j < n; j++) {
            mean[j] -= ofMean * upper[i * n + j];
            alpha[j] -= ofAlpha * upper[i * n + j];
        }
    }

    private void solveRow(int i) {
        double[] upper = matrix.data;
        double ofMean = mean[i];
        double ofAlpha = alpha[i];
        for (int j = i + 1; j < n; j++) {
            ofMean -= upper[i * n + j] * mean[j];
            ofAlpha -= upper[i * n + j] * alpha[j];
        }
        mean[i] = ofMean / upper[i * n + i];
        alpha[i] = ofAlpha / upper[i * n + i];
    }

    /**
     * Writes the derivatives of the last log likelihood by row i of C, from the diagonal on. They are
     * ½·(alpha·alphaᵀ - P) (Rasmussen and Williams, Eq. 5.9), and an entry off the diagonal stands for its mirror too.
     */
    void derivatives(int i, double[] row) {
        System.arraycopy(matrix.data, i * n + i, row, i, n - i);
        double ownAlpha = alpha[i];
        double ownMean = mean[i];
        double ownSlope = slope[i];
        for (int j = i; j < n; j++) {
            row[j] = ownAlpha * alpha[j] + ownMean * mean[j] + ownSlope * slope[j] - row[j];
        }
        row[i] /= 2;
    }
}
