package io.winnow.benchmarks;

/** Quantiles over seeds. */
final class Quantiles {
    private Quantiles() {}

    /** Interpolates between neighbours, so the median of an even count is the mean of the middle two. */
    static double of(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        double rest = place - below;
        return rest == 0 ? sorted[below] : (1 - rest) * sorted[below] + rest * sorted[below + 1];
    }
}
