package io.winnow.optimizer.data;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.numerics.Hyperbolic;
import java.util.Arrays;

/**
 * Standardises one level's values of an output, after warping them if they span decades.
 *
 * @param spread their standard deviation; zero when they differ by no more than rounding
 * @param scale if not zero, they are first replaced by asinh(value / scale), a logarithm that also takes zero and both signs
 */
public record OutputTransform(double centre, double spread, double scale) {
    private static final double ROUNDING = 1e-15;

    /** Keeps the ratio of a value to the scale from overflowing. */
    private static final double LEAST_SCALE = 1e-100;

    /** Values of both signs pass through zero, where a small scale would make a cliff. */
    static OutputTransform logarithmic(double[] values) {
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return of(values);
        }
        boolean oneSign = Arrays.stream(values).allMatch(value -> value >= 0)
                || Arrays.stream(values).allMatch(value -> value <= 0);
        double scale = Math.max(sizes[oneSign ? 0 : sizes.length / 4], LEAST_SCALE * sizes[sizes.length - 1]);
        OutputTransform warped = of(Arrays.stream(values)
                .map(new OutputTransform(0, 0, scale)::warp)
                .toArray());
        return new OutputTransform(warped.centre, warped.spread, scale);
    }

    public double warp(double value) {
        return scale == 0 ? value : Hyperbolic.asinh(value / scale);
    }

    public OutputTransform withSpread(double other) {
        return new OutputTransform(centre, other, scale);
    }

    public static OutputTransform of(double[] values) {
        // Dividing by the largest first keeps the squares from overflowing or vanishing.
        double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (size == 0) {
            return new OutputTransform(0, 0, 0);
        }
        double mean = Arrays.stream(values).map(value -> value / size).sum() / values.length;
        double squares = Arrays.stream(values)
                .map(value -> (value / size - mean) * (value / size - mean))
                .sum();
        double deviation = Math.sqrt(squares / values.length);
        return new OutputTransform(mean * size, deviation > ROUNDING ? deviation * size : 0, 0);
    }

    /** Pearson's; zero if either is constant. */
    public static double correlation(double[] these, double[] those) {
        OutputTransform first = of(these);
        OutputTransform second = of(those);
        double sum = 0;
        for (int i = 0; i < these.length; i++) {
            sum += first.standardise(these[i]) * second.standardise(those[i]);
        }
        return sum / these.length;
    }

    public double standardise(double value) {
        return spread == 0 ? 0 : (warp(value) / 2 - centre / 2) / spread * 2;
    }

    public double restore(double standardised) {
        double warped = centre + spread * standardised;
        return finite(scale == 0 ? warped : scale * Math.sinh(warped));
    }

    /** Of a warped output, this gives the median, and half the range that one standard deviation on each side spans. */
    public Estimate restore(double sign, double mean, double deviation) {
        return new Estimate(
                sign * restore(mean),
                scale == 0
                        ? restoreDifference(deviation)
                        : restore(mean + deviation) / 2 - restore(mean - deviation) / 2);
    }

    /** Before any logarithm is undone. */
    public double restoreDifference(double standardised) {
        return finite(spread * standardised);
    }

    /** JSON has no infinity. */
    public static double finite(double value) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
    }
}
