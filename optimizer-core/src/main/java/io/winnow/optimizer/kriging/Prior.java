package io.winnow.optimizer.kriging;

import io.winnow.optimizer.search.Box;
import java.util.Arrays;

/**
 * Bounds and a weak prior for one level's parameters: ln θ for each of d variables, then ln σ², then ρ. A handful of
 * samples cannot settle them, and the bare likelihood then runs to extremes that make the model sure of itself.
 */
final class Prior {
    /** θ·d at the prior's centre. Distances in the cube grow as √d, so length scales must too. */
    private static final double TYPICAL_ROUGHNESS = 20;

    /** The standard deviation of the mean of the ln θ. */
    private static final double COMMON_SPREAD = 1.5;

    /** The standard deviation of each ln θ about that mean. */
    private static final double OWN_SPREAD = 1;

    private static final double LOG_VARIANCE_SPREAD = 3;
    private static final double RHO_SPREAD = 2;

    private final int dimension;
    private final boolean lowest;

    Prior(int dimension, boolean lowest) {
        this.dimension = dimension;
        this.lowest = lowest;
    }

    Box bounds() {
        return new Box(parameters(1e-4, 1e-8, lowest ? 0 : -100), parameters(1e5, 1e4, lowest ? 0 : 100));
    }

    /** A point to search from, with every θ so many times its typical value. */
    double[] start(double roughness) {
        return parameters(roughness * TYPICAL_ROUGHNESS / dimension, lowest ? 1 : 0.1, lowest ? 0 : 1);
    }

    private double[] parameters(double theta, double variance, double rho) {
        double[] parameters = new double[dimension + 2];
        Arrays.fill(parameters, Math.log(theta));
        parameters[dimension] = Math.log(variance);
        parameters[dimension + 1] = rho;
        return parameters;
    }

    /** The log of the density, less a constant. Adds its gradient to the one given. */
    double logDensity(double[] parameters, double[] gradient) {
        double[] centre = start(1);
        double common = Arrays.stream(parameters, 0, dimension).sum() / dimension;
        double offset = (common - centre[0]) / COMMON_SPREAD;
        double sum = offset * offset;
        for (int h = 0; h < dimension; h++) {
            double own = (parameters[h] - common) / OWN_SPREAD;
            sum += own * own;
            gradient[h] -= own / OWN_SPREAD + offset / (COMMON_SPREAD * dimension);
        }
        double variance = (parameters[dimension] - centre[dimension]) / LOG_VARIANCE_SPREAD;
        gradient[dimension] -= variance / LOG_VARIANCE_SPREAD;
        double rho = (parameters[dimension + 1] - centre[dimension + 1]) / RHO_SPREAD;
        gradient[dimension + 1] -= rho / RHO_SPREAD;
        return -0.5 * (sum + variance * variance + rho * rho);
    }
}
