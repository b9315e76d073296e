package io.winnow.optimizer.kriging;

import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Arrays;

/**
 * Bounds and a normal prior for one level's parameters: ln θ for each of d variables, then ln σ², ρ and ln nugget. A
 * handful of samples cannot settle them, and the bare likelihood then runs to extremes that make the model sure of
 * itself.
 */
record Prior(int dimension, Tuning.ProcessPrior process, Noise noise) {
    private static final Tuning.Priors TUNED = Tuning.DEFAULT.priors();

    /** A known noise is the nugget, whatever else was asked for. */
    private double nugget(double ifNone, double ifUnknown) {
        Double known = noise.variance();
        return known != null ? Math.max(1e-12, Math.min(1e6, known)) : noise.present() ? ifUnknown : ifNone;
    }

    Box bounds() {
        return new Box(
                parameters(1e-4, 1e-8, -100 * process.rho(), nugget(1e-12, 1e-8)),
                parameters(1e5, 1e4, 100 * process.rho(), nugget(0.1, 10)));
    }

    /**
     * The prior's centre, but with every θ so many times as large. From this small a nugget the search finds jitter
     * only once close samples disagree. From a large one it would also take fine ripples and a sharp optimum for
     * jitter.
     */
    double[] start(double factor) {
        return parameters(
                factor * process.roughness() / dimension,
                process.variance(),
                process.rho(),
                nugget(TUNED.nugget(), TUNED.noisyNugget()));
    }

    private double[] parameters(double theta, double variance, double rho, double nugget) {
        double[] parameters = new double[dimension + 3];
        Arrays.fill(parameters, Math.log(theta));
        parameters[dimension] = Math.log(variance);
        parameters[dimension + 1] = rho;
        parameters[dimension + 2] = Math.log(nugget);
        return parameters;
    }

    /** The log of the density, less a constant. Adds its gradient to the one given. */
    double logDensity(double[] parameters, double[] gradient) {
        double[] centre = start(1);
        double common = Arrays.stream(parameters, 0, dimension).sum() / dimension;
        double offset = (common - centre[0]) / process.roughnessSpread();
        double squares = offset * offset;
        for (int h = 0; h < dimension; h++) {
            double own = (parameters[h] - common) / TUNED.anisotropy();
            squares += own * own;
            gradient[h] -= own / TUNED.anisotropy() + offset / (process.roughnessSpread() * dimension);
        }
        double[] spreads = {process.logVarianceSpread(), process.rhoSpread(), TUNED.logNuggetSpread()};
        for (int i = 0; i < spreads.length; i++) {
            double score = (parameters[dimension + i] - centre[dimension + i]) / spreads[i];
            squares += score * score;
            gradient[dimension + i] -= score / spreads[i];
        }
        return -0.5 * squares;
    }
}
