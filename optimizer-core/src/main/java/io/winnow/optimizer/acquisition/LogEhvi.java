package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.model.KnownFront;
import io.winnow.optimizer.numerics.LogGei;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.pareto.UndominatedRegion;
import io.winnow.optimizer.pareto.UndominatedRegion.Cell;
import java.util.List;

/**
 * The log of the expected hypervolume improvement (EHVI), for objectives that are independent. With G(t) = E[max(t - Y, 0)^g],
 * it is the sum over the undominated boxes [l, u] of the product over the objectives of G(u) - G(l). Order 1 is EHVI itself, order
 * 0 is the chance of joining the front, and higher orders explore more, as those of GEI do.
 *
 * <p>The models' values may be warped. So each box is weighted by its volume in the objectives' own units, over that in the
 * models'.
 */
public final class LogEhvi implements Acquisition<List<CoKriging.Point>> {
    /** A box whose term is so far below the sum so far, as a logarithm, adds nothing to it. */
    private static final double NEGLIGIBLE = 30;

    private final int g;
    private final UndominatedRegion region;
    private final double[] logWeights;

    /** The value, and its derivatives by each objective's mean and standard deviation. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    record Slopes(double value, double[] byMean, double[] byDeviation) {}

    public LogEhvi(int g, KnownFront front) {
        this.g = g;
        region = new UndominatedRegion(front.points(), front.reference());
        logWeights = new double[region.cells().size()];
        for (int i = 0; i < logWeights.length; i++) {
            Cell cell = region.cells().get(i);
            for (int j = 0; j < front.reference().length; j++) {
                OutputTransform transform = front.transforms().get(j);
                logWeights[i] += g * transform.logStretch(region.floor(cell, j), region.cuts(j)[cell.upper()[j]]);
            }
        }
    }

    @Override
    public int order() {
        return Math.max(1, g);
    }

    @Override
    public double value(List<CoKriging.Point> objectives) {
        return at(objectives).value();
    }

    @Override
    public double[] gradient(List<CoKriging.Point> objectives) {
        Slopes slopes = at(objectives);
        double[] gradient = new double[objectives.get(0).dimension()];
        for (int j = 0; j < objectives.size(); j++) {
            Prediction own = objectives.get(j);
            Vectors.add(gradient, slopes.byMean[j], own.meanGradient());
            Vectors.add(gradient, slopes.byDeviation[j] / (2 * own.deviation()), own.varianceGradient());
        }
        return gradient;
    }

    private Slopes at(List<? extends Prediction> objectives) {
        return at(
                objectives.stream().mapToDouble(Prediction::mean).toArray(),
                objectives.stream().mapToDouble(Prediction::deviation).toArray());
    }

    Slopes at(double[] means, double[] deviations) {
        int m = means.length;
        Tail[] tails = new Tail[m];
        for (int j = 0; j < m; j++) {
            tails[j] = new Tail(region.cuts(j), means[j], deviations[j]);
        }
        // The sums are kept over exp(scale), which rises with the largest term so far.
        double scale = Double.NEGATIVE_INFINITY;
        double sum = 0;
        double[] byMean = new double[m];
        double[] byDeviation = new double[m];
        double[] kept = new double[m];
        for (int i = 0; i < logWeights.length; i++) {
            Cell cell = region.cells().get(i);
            double logTop = logWeights[i];
            for (int j = 0; j < m; j++) {
                logTop += tails[j].logs[cell.upper()[j]];
            }
            double share = logTop > scale - NEGLIGIBLE ? 1 : 0;
            for (int j = 0; j < m && share > 0; j++) {
                kept[j] = tails[j].between(cell.lower()[j], cell.upper()[j]);
                share *= kept[j];
            }
            if (!(share > 0)) {
                continue;
            }
            double logTerm = logTop + Math.log(share);
            double fade = logTerm > scale ? Math.exp(scale - logTerm) : 1;
            double term = logTerm > scale ? 1 : Math.exp(logTerm - scale);
            scale = Math.max(scale, logTerm);
            sum = fade * sum + term;
            for (int j = 0; j < m; j++) {
                byMean[j] = fade * byMean[j] + term * slope(tails[j].byMean, cell, j, kept[j]);
                byDeviation[j] = fade * byDeviation[j] + term * slope(tails[j].byDeviation, cell, j, kept[j]);
            }
        }
        for (int j = 0; j < m && sum > 0; j++) {
            byMean[j] /= sum;
            byDeviation[j] /= sum;
        }
        return new Slopes(scale + Math.log(sum), byMean, byDeviation);
    }

    /** Of ln(G(u) - G(l)), from those of ln G. */
    private static double slope(double[] slopes, Cell cell, int objective, double kept) {
        double below = slopes[cell.lower()[objective]];
        return below + (slopes[cell.upper()[objective]] - below) / kept;
    }

    /** One objective's ln G at each cut, and its derivatives. */
    private final class Tail {
        final double[] logs;
        final double[] byMean;
        final double[] byDeviation;

        Tail(double[] cuts, double mean, double deviation) {
            logs = new double[cuts.length];
            byMean = new double[cuts.length];
            byDeviation = new double[cuts.length];
            logs[0] = Double.NEGATIVE_INFINITY;
            double logScale = g * Math.log(deviation);
            for (int i = 1; i < cuts.length; i++) {
                double u = (cuts[i] - mean) / deviation;
                LogGei gei = LogGei.of(g, u);
                logs[i] = logScale + gei.value();
                byMean[i] = -gei.slope() / deviation;
                byDeviation[i] = (g - u * gei.slope()) / deviation;
            }
        }

        /** G(u) - G(l), as a share of G(u). */
        double between(int lower, int upper) {
            return lower == 0 ? 1 : Math.max(0, 1 - Math.exp(logs[lower] - logs[upper]));
        }
    }
}
