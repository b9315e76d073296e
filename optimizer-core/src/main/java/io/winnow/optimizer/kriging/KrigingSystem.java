package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.search.Vectors.add;
import static io.winnow.optimizer.search.Vectors.dot;

import io.winnow.optimizer.kriging.Surrogate.HeldOut;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The linear algebra of universal kriging, for n values y with covariance C (n × n) and a trend F·β (F is n × p) whose
 * coefficients are unknown. A new point enters through k, its covariances with the data, and f, its row of the trend.
 *
 * <p>With C = L·Lᵀ, a vector is called white once it is multiplied by L⁻¹. P stands for
 * C⁻¹ - C⁻¹·F·(Fᵀ·C⁻¹·F)⁻¹·Fᵀ·C⁻¹, the data's block in the inverse of the bordered system.
 */
final class KrigingSystem {
    private static final double FIRST_JITTER = 1e-12;
    private static final double LEAST_PRECISION = 1e-12;

    private final Cholesky covariance;
    private final Cholesky information;
    private final double[][] whiteTrend;
    private final double[] values;
    private final double[] whiteResidual;

    /** β, by generalized least squares. */
    final double[] coefficients;

    /** P·y, so that the predicted mean is f·β + k·alpha. */
    final double[] alpha;

    /** @param trend the p columns of F */
    KrigingSystem(DMatrixRMaj covariances, double[][] trend, double[] values) {
        this.values = values;
        covariance = factorise(covariances);
        int p = trend.length;
        whiteTrend = new double[p][];
        DMatrixRMaj gram = new DMatrixRMaj(p, p);
        for (int a = 0; a < p; a++) {
            whiteTrend[a] = covariance.forward(trend[a]);
            for (int b = 0; b <= a; b++) {
                gram.set(a, b, dot(whiteTrend[a], whiteTrend[b]));
                gram.set(b, a, gram.get(a, b));
            }
        }
        information = factorise(gram);
        whiteResidual = covariance.forward(values);
        coefficients = information.backward(information.forward(ontoTrend(whiteResidual)));
        for (int a = 0; a < p; a++) {
            add(whiteResidual, -coefficients[a], whiteTrend[a]);
        }
        alpha = covariance.backward(whiteResidual);
    }

    /** Crowded points make a covariance singular to rounding, so the diagonal grows until it is not. */
    private static Cholesky factorise(DMatrixRMaj matrix) {
        for (double jitter = 0; jitter < 1; jitter = Math.max(FIRST_JITTER, 100 * jitter)) {
            DMatrixRMaj copy = matrix.copy();
            for (int i = 0; i < copy.numRows; i++) {
                copy.add(i, i, jitter * copy.get(i, i));
            }
            Cholesky factor = Cholesky.of(copy).orElse(null);
            if (factor != null) {
                return factor;
            }
        }
        throw new IllegalStateException("A covariance matrix is not positive definite");
    }

    private double[] ontoTrend(double[] white) {
        double[] products = new double[whiteTrend.length];
        for (int a = 0; a < products.length; a++) {
            products[a] = dot(whiteTrend[a], white);
        }
        return products;
    }

    /** The log of the likelihood with β integrated out, less a constant. */
    double logLikelihood() {
        return -0.5 * (covariance.logDeterminant() + information.logDeterminant() + dot(whiteResidual, whiteResidual));
    }

    /** The upper triangle of P, by rows, from row {@code first} on. */
    double[][] precision(int first) {
        int n = alpha.length;
        int p = whiteTrend.length;
        double[][] precision = new double[n][];
        for (int i = first; i < n; i++) {
            precision[i] = covariance.inverseRow(i);
        }
        for (int a = 0; a < p; a++) {
            double[] unit = new double[p];
            unit[a] = 1;
            double[] column = covariance.backward(alongTrend(new double[n], information.backward(unit)));
            for (int i = first; i < n; i++) {
                double[] row = precision[i];
                double factor = column[i];
                for (int j = i; j < n; j++) {
                    row[j] -= factor * column[j];
                }
            }
        }
        return precision;
    }

    /**
     * For the values from {@code first} on: leaving out value i gives the error alpha_i / P_ii and variance 1 / P_ii.
     */
    List<HeldOut> leaveOneOut(int first) {
        double[][] precision = precision(first);
        List<HeldOut> predictions = new ArrayList<>();
        for (int i = first; i < alpha.length; i++) {
            double variance = 1 / Math.max(precision[i][i], LEAST_PRECISION);
            predictions.add(new HeldOut(values[i] - alpha[i] * variance, variance));
        }
        return predictions;
    }

    private double[] alongTrend(double[] white, double[] amounts) {
        for (int a = 0; a < amounts.length; a++) {
            add(white, amounts[a], whiteTrend[a]);
        }
        return white;
    }

    /** What the data say about one new value. */
    final class Query {
        final double mean;
        private final double[] white;
        private final double[] trendError;

        Query(double[] k, double[] f) {
            mean = dot(f, coefficients) + dot(k, alpha);
            white = covariance.forward(k);
            double[] unexplained = f.clone();
            add(unexplained, -1, ontoTrend(white));
            trendError = information.forward(unexplained);
        }

        /** The posterior covariance with another new value, given their prior one. */
        double covariance(Query other, double prior) {
            return prior - dot(white, other.white) + dot(trendError, other.trendError);
        }

        /** Half the derivative of the variance by f. */
        double[] multipliers() {
            return information.backward(trendError);
        }

        /** The kriging weights, which are also minus half the derivative of the variance by k. */
        double[] weights() {
            return covariance.backward(alongTrend(white.clone(), multipliers()));
        }
    }
}
