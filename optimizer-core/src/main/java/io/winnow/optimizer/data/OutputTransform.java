package io.winnow.optimizer.data;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.numerics.Hyperbolic;
import java.util.Arrays;

/**
 * Standardises one level's values of an output, after warping them if that helps the model.
 *
 * @param spread their standard deviation; zero when they differ by no more than rounding
 * @param scale if not zero, they are first replaced by asinh((value - origin) / scale), which is straight near the origin and a logarithm far from it
 */
public record OutputTransform(double centre, double spread, double origin, double scale) {
    private static final double ROUNDING = 1e-15;

    /** Keeps the ratio of a value to the scale from overflowing. */
    private static final double LEAST_SCALE = 1e-100;

    /** Values may pass through zero or rest on it, and a small scale would make a cliff there. What is only rounding counts as zero. */
    static OutputTransform logarithmic(double[] values) {
        double zero = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > zero)
                .sorted()
                .toArray();
        boolean oneSign = Arrays.stream(values).allMatch(value -> value > zero)
                || Arrays.stream(values).allMatch(value -> value < -zero);
        return sizes.length == 0 ? of(values) : warping(values, 0, sizes[oneSign ? 0 : sizes.length / 4]);
    }

    static OutputTransform warping(double[] values, double origin, double scale) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        return new OutputTransform(0, 0, origin, Math.max(scale, LEAST_SCALE * largest)).restandardised(values);
    }

    /** With the same warp, and the centre and spread of these values. */
    public OutputTransform restandardised(double[] values) {
        OutputTransform warped = of(Arrays.stream(values).map(this::warp).toArray());
        return new OutputTransform(warped.centre, warped.spread, origin, scale);
    }

    public double warp(double value) {
        return scale == 0 ? value : Hyperbolic.asinh(value / scale - origin / scale);
    }

    /** The log of the derivative of {@link #standardise}, by which a density of standardised values becomes one of values. */
    public double logSlope(double value) {
        return -Math.log(spread)
                - (scale == 0 ? 0 : Math.log(scale) + Math.log(Math.hypot(1, value / scale - origin / scale)));
    }

    /** The log of how many of the output's own units a standardised one stands for, between two standardised values. */
    public double logStretch(double from, double to) {
        // sinh(b) - sinh(a) = 2·cosh((a + b)/2)·sinh((b - a)/2), and each factor is taken by its logarithm.
        double middle = Math.abs(centre + spread * (from + to) / 2);
        double half = Math.max(1e-8, spread * (to - from) / 2);
        return Math.log(spread)
                + (scale == 0
                        ? 0
                        : Math.log(scale)
                                + middle
                                + Math.log1p(Math.exp(-2 * middle))
                                + half
                                + Math.log(-Math.expm1(-2 * half) / (4 * half)));
    }

    public OutputTransform withSpread(double other) {
        return new OutputTransform(centre, other, origin, scale);
    }

    public static OutputTransform of(double[] values) {
        // Dividing by the largest first keeps the squares from overflowing or vanishing.
        double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (size == 0) {
            return new OutputTransform(0, 0, 0, 0);
        }
        double mean = Arrays.stream(values).map(value -> value / size).sum() / values.length;
        double squares = Arrays.stream(values)
                .map(value -> (value / size - mean) * (value / size - mean))
                .sum();
        double deviation = Math.sqrt(squares / values.length);
        return new OutputTransform(mean * size, deviation > ROUNDING ? deviation * size : 0, 0, 0);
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
        return finite(scale == 0 ? warped : origin + scale * Math.sinh(warped));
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
