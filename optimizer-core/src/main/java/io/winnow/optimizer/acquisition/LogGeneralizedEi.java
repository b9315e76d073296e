package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.numerics.LogGei;
import io.winnow.optimizer.numerics.Vectors;

/** The log of the generalized expected improvement (GEI), E[I^g], over the incumbent (Eq. 8). Order 1 is ordinary EI (Eq. 7). */
public record LogGeneralizedEi(int g, double incumbent) implements Acquisition<Prediction> {
    @Override
    public int order() {
        return Math.max(1, g);
    }

    @Override
    public double value(Prediction prediction) {
        double s = prediction.deviation();
        return g * Math.log(s)
                + LogGei.of(g, (incumbent - prediction.mean()) / s).value();
    }

    @Override
    public double[] gradient(Prediction prediction) {
        double s = prediction.deviation();
        double u = (incumbent - prediction.mean()) / s;
        double slope = LogGei.of(g, u).slope();
        double[] byMean = prediction.meanGradient();
        double[] gradient = new double[byMean.length];
        Vectors.add(gradient, -slope / s, byMean);
        Vectors.add(gradient, (g - u * slope) / (2 * s * s), prediction.varianceGradient());
        return gradient;
    }
}
