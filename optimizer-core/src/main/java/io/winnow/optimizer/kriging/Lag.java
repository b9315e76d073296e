package io.winnow.optimizer.kriging;

/** What the covariances of derivatives at two points are made of, for a kernel k(q) with q = Σ θ·Δ² and Δ = x - other. */
final class Lag {
    /** θ·Δ, which is half the gradient of q by x. */
    final double[] weighted;

    /** The first three derivatives of k by q. */
    final double[] byQ;

    /** The derivatives of the first two of those by the logs of the rough part's weight and factor. */
    final double[] byWeight = new double[2];

    final double[] byFactor = new double[2];

    Lag(FittedKernel kernel, double[] x, double[] other) {
        weighted = new double[x.length];
        double q = 0;
        for (int h = 0; h < x.length; h++) {
            weighted[h] = kernel.theta()[h] * (x[h] - other[h]);
            q += weighted[h] * (x[h] - other[h]);
        }
        byQ = kernel.kernel().derivatives(q);
        Hyperparameters.RoughPart rough = kernel.roughPart();
        if (rough != null) {
            blend(rough, q);
        }
    }

    private void blend(Hyperparameters.RoughPart part, double q) {
        double share = part.weight() / (1 + part.weight());
        double[] rough = Kernel.MATERN.derivatives(part.factor() * q);
        double power = 1;
        for (int n = 0; n < rough.length; n++) {
            power *= part.factor();
            rough[n] *= power;
            byQ[n] += share * (rough[n] - byQ[n]);
        }
        for (int n = 0; n < byWeight.length; n++) {
            byWeight[n] = share * (rough[n] - byQ[n]);
            byFactor[n] = share * ((n + 1) * rough[n] + q * rough[n + 1]);
        }
    }
}
