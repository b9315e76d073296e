package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.numerics.Vectors.add;
import static io.winnow.optimizer.numerics.Vectors.dot;

import io.winnow.optimizer.kriging.Surrogate.HeldOut;
import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear algebra of universal kriging, for n values y with covariance C (n × n) and a trend F·β (F is n × p) whose
 * coefficients are unknown. A new point enters through k, its covariances with the data, and f, its row of the trend.
 *
 * <p>With C = L·Lᵀ, a vector is called white once it is multiplied by L⁻¹. P stands for
 * C⁻¹ - C⁻¹·F·(Fᵀ·C⁻¹·F)⁻¹·Fᵀ·C⁻¹, the data's block in the inverse of the bordered system.
 */
final class KrigingSystem {

    private static final double LEAST_PRECISION = 1e-12;

    final Cholesky covariance;
    private final Cholesky information;
    private final double[][] whiteTrend;
    private final double[] values;

    /** β, by generalized least squares. */
    final double[] coefficients;

    /** P·y, so that the predicted mean is f·β + k·alpha. */
    final double[] alpha;

    /** @param trend the p columns of F */
    KrigingSystem(Cholesky covariance, double[][] trend, double[] values) {
        this.values = values;
        this.covariance = covariance;
        int p = trend.length;
        whiteTrend = Arrays.stream(trend).map(covariance::forward).toArray(double[][]::new);
        information = Cholesky.of(p, gram -> {
            for (int a = 0; a < p; a++) {
                for (int b = a; b < p; b++) {
                    gram.set(a, b, dot(whiteTrend[a], whiteTrend[b]));
                }
            }
        });
        double[] whiteResidual = covariance.forward(values);
        coefficients = information.backward(information.forward(ontoTrend(whiteResidual)));
        for (int a = 0; a < p; a++) {
            add(whiteResidual, -coefficients[a], whiteTrend[a]);
        }
        alpha = covariance.backward(whiteResidual);
    }

    private double[] ontoTrend(double[] white) {
        double[] products = new double[whiteTrend.length];
        for (int a = 0; a < products.length; a++) {
            products[a] = dot(whiteTrend[a], white);
        }
        return products;
    }

    /** Leaving out value i gives the error alpha_i / P_ii and variance 1 / P_ii. */
    HeldOut leaveOut(int i) {
        Checkpoint.pass();
        double[] white = covariance.forward(unit(i));
        double[] ofTrend = information.forward(ontoTrend(white));
        double variance = 1 / Math.max(dot(white, white) - dot(ofTrend, ofTrend), LEAST_PRECISION);
        return new HeldOut(values[i] - alpha[i] * variance, variance);
    }

    /** The same for the first of some values that are left out together, whose errors are their block of P solved for their part of alpha. */
    HeldOut leaveOut(int[] block) {
        List<double[]> white =
                covariance.forward(Arrays.stream(block).mapToObj(this::unit).toList());
        List<double[]> ofTrend =
                white.stream().map(one -> information.forward(ontoTrend(one))).toList();
        Cholesky precision = Cholesky.of(block.length, matrix -> {
            for (int i = 0; i < block.length; i++) {
                for (int j = i; j < block.length; j++) {
                    matrix.set(i, j, dot(white.get(i), white.get(j)) - dot(ofTrend.get(i), ofTrend.get(j)));
                }
                // Rounding in the subtraction is in proportion to the first term.
                matrix.add(i, i, LEAST_PRECISION * (1 + dot(white.get(i), white.get(i))));
            }
        });
        double[] first = new double[block.length];
        first[0] = 1;
        double[] covariances = precision.backward(precision.forward(first));
        return new HeldOut(
                values[block[0]]
                        - dot(
                                covariances,
                                Arrays.stream(block).mapToDouble(i -> alpha[i]).toArray()),
                covariances[0]);
    }

    private double[] unit(int place) {
        double[] unit = new double[alpha.length];
        unit[place] = 1;
        return unit;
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

        private double @Nullable [] weights;

        Query(double[] k, double[] f) {
            this(k, covariance.forward(k), f);
        }

        Query(double[] k, double[] white, double[] f) {
            mean = dot(f, coefficients) + dot(k, alpha);
            this.white = white;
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
            if (weights == null) {
                weights = covariance.backward(alongTrend(white.clone(), multipliers()));
            }
            return weights;
        }
    }
}
