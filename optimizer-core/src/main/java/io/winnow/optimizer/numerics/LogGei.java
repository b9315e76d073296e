package io.winnow.optimizer.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * ln h_g(u) and its derivative, where h_g(u) = E[max(u - Z, 0)^g] for standard normal Z, and E[I^g] = s^g·h_g(u).
 *
 * <p>Eq. 8 gives h_g as an alternating sum, which cancels and then underflows for negative u. Here it is h_0 = Φ(u)
 * times the ratios r_k = h_k / h_(k-1), which are all positive and obey r_(k+1) = u + k / r_k. Also h_g' = g·h_(g-1).
 */
public record LogGei(double value, double slope) {
    /** Going up, rounding errors grow by about exp(2·|u|·√g) for negative u. */
    private static final double UPWARD_LIMIT = 5;

    /** Going down from term n, the error of its guess shrinks by about exp(-2·|u|·(√n - √g)). */
    private static final double DOWNWARD_REACH = 16;

    private static final int EXTRA_TERMS = 8;

    public static LogGei of(int g, double u) {
        double z = -u / Math.sqrt(2);
        double logCdf;
        double hazard;
        if (u < 0) {
            double scaled = Erfcx.value(z);
            logCdf = Math.log(scaled / 2) - u * u / 2;
            hazard = Math.sqrt(2 / Math.PI) / scaled;
        } else {
            double tail = Erfc.value(-z) / 2;
            logCdf = Math.log1p(-tail);
            hazard = Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI) / (1 - tail);
        }
        if (g == 0) {
            return new LogGei(logCdf, hazard);
        }
        double[] ratios = -u * Math.sqrt(g) > UPWARD_LIMIT ? downward(g, u) : upward(g, u, hazard);
        double value = logCdf;
        for (double ratio : ratios) {
            value += Math.log(ratio);
        }
        return new LogGei(value, g / ratios[g - 1]);
    }

    private static double[] upward(int g, double u, double hazard) {
        double[] ratios = new double[g];
        ratios[0] = u + hazard;
        for (int k = 1; k < g; k++) {
            ratios[k] = u + k / ratios[k - 1];
        }
        return ratios;
    }

    private static double[] downward(int g, double u) {
        double root = Math.sqrt(g) - DOWNWARD_REACH / u;
        double[] ratios = new double[g];
        double ratio = 0;
        for (int k = (int) (root * root) + EXTRA_TERMS; k >= 1; k--) {
            ratio = k / (ratio - u);
            if (k <= g) {
                ratios[k - 1] = ratio;
            }
        }
        return ratios;
    }
}
