package io.winnow.optimizer.kriging;

import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;

/** A correlation function of q = Σ θ·Δx², the squared distance in length scales (Eq. 3). */
public enum Kernel {
    /** The squared exponential, which the paper uses. */
    GAUSSIAN {
        @Override
        public void correlate(double[] values, double[] slopes, int first) {
            for (int j = first; j < values.length; j++) {
                values[j] = Math.exp(-values[j]);
                slopes[j] = -values[j];
            }
        }

        @Override
        double[] derivatives(double q) {
            double value = Math.exp(-q);
            return new double[] {-value, value, -value};
        }
    },
    /** Matérn with smoothness 5/2. */
    MATERN {
        @Override
        public void correlate(double[] values, double[] slopes, int first) {
            for (int j = first; j < values.length; j++) {
                double r = Math.sqrt(5 * values[j]);
                double decay = Math.exp(-r);
                values[j] = (1 + r + r * r * (1.0 / 3)) * decay;
                slopes[j] = -5.0 / 6 * (1 + r) * decay;
            }
        }

        /** The third is infinite at zero, where every term that holds it vanishes. */
        @Override
        double[] derivatives(double q) {
            double r = Math.sqrt(5 * q);
            double decay = Math.exp(-r);
            return new double[] {-5.0 / 6 * (1 + r) * decay, 25.0 / 12 * decay, r == 0 ? 0 : -125.0 / 24 * decay / r};
        }
    },

    /**
     * The rational quadratic (1 + q/8)^-4, to which {@link Correlations} adds a Matérn part of a fitted weight and scale. It
     * is as smooth as the squared exponential, so it learns a bowl from few runs, and the other part takes ripples and kinks.
     */
    BLENDED {
        @Override
        public void correlate(double[] values, double[] slopes, int first) {
            for (int j = first; j < values.length; j++) {
                double base = 1 / (1 + values[j] * 0.125);
                values[j] = (base * base) * (base * base);
                slopes[j] = -0.5 * base * values[j];
            }
        }

        @Override
        double[] derivatives(double q) {
            double base = 1 / (1 + q * 0.125);
            double fifth = (base * base) * (base * base) * base;
            return new double[] {-0.5 * fifth, 5.0 / 16 * fifth * base, -15.0 / 64 * fifth * base * base};
        }
    };

    /** The one that the study names, or else the blend. */
    public static Kernel of(StudyDefinition study) {
        StrategyOptions.Kernel named = study.strategy().kernel();
        return named == null ? BLENDED : named == StrategyOptions.Kernel.GAUSSIAN ? GAUSSIAN : MATERN;
    }

    /** From {@code first} on, turns each q among the values into its correlation, and writes the derivative by q. */
    public abstract void correlate(double[] values, double[] slopes, int first);

    /** The first three, by q. */
    abstract double[] derivatives(double q);
}
