package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.numerics.Vectors;
import java.util.List;

/**
 * The log of what a run at a lower level is worth to a front: the part of the EHVI at its design that is owed to the doubt which
 * the run would remove. The rest is what a run at the highest level would collect in any case.
 *
 * @param given for each objective, whether that level has it
 */
public record LowFidelityEhvi(LogEhvi improvement, List<Boolean> given) implements Acquisition<List<LevelPair>> {
    /** Rounding leaves no less of a variance than this share, and tells no smaller part of the EHVI. */
    private static final double LEAST = 1e-9;

    @Override
    public double value(List<LevelPair> at) {
        double now = slopes(at, false).value();
        return now + Math.log(part(now, slopes(at, true).value()));
    }

    private static double part(double now, double after) {
        return Math.max(LEAST, -Math.expm1(after - now));
    }

    private LogEhvi.Slopes slopes(List<LevelPair> at, boolean after) {
        double[] means = new double[at.size()];
        double[] deviations = new double[at.size()];
        for (int j = 0; j < means.length; j++) {
            means[j] = at.get(j).high().mean();
            deviations[j] = at.get(j).high().deviation() * Math.sqrt(after ? left(at, j) : 1);
        }
        return improvement.at(means, deviations);
    }

    /** The share of an objective's variance that the run would leave. */
    private double left(List<LevelPair> at, int objective) {
        return given.get(objective) ? Math.max(LEAST, 1 - at.get(objective).varianceRemoved()) : 1;
    }

    @Override
    public double[] gradient(List<LevelPair> at) {
        LogEhvi.Slopes now = slopes(at, false);
        LogEhvi.Slopes after = slopes(at, true);
        double part = part(now.value(), after.value());
        double ofNow = part > LEAST ? 1 / part : 1;
        double ofAfter = 1 - ofNow;
        double[] gradient = new double[at.get(0).high().dimension()];
        for (int j = 0; j < at.size(); j++) {
            LevelPair pair = at.get(j);
            double deviation = pair.high().deviation();
            double left = left(at, j);
            double byRest = ofAfter * after.byDeviation()[j] / (2 * deviation * Math.sqrt(left));
            Vectors.add(
                    gradient,
                    ofNow * now.byMean()[j] + ofAfter * after.byMean()[j],
                    pair.high().meanGradient());
            Vectors.add(
                    gradient,
                    ofNow * now.byDeviation()[j] / (2 * deviation) + (left > LEAST ? byRest : 0),
                    pair.high().varianceGradient());
            if (given.get(j) && left > LEAST) {
                // The variance that is left is the high one, less the covariance squared over the low run's.
                double gain = pair.low().covariance(pair.high()) / pair.low().runVariance();
                Vectors.add(gradient, -2 * byRest * gain, pair.low().covarianceGradient(pair.high()));
                Vectors.add(gradient, byRest * gain * gain, pair.low().varianceGradient());
            }
        }
        return gradient;
    }
}
