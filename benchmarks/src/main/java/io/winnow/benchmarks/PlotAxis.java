package io.winnow.benchmarks;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A linear axis that covers some values and ends on round numbers. */
record PlotAxis(List<BigDecimal> ticks, double fromPixel, double toPixel) {
    private static final int MOST_STEPS = 7;
    private static final int MOST_PLAIN_DIGITS = 7;

    static PlotAxis covering(DoubleStream values, double fromPixel, double toPixel) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        // A range that is empty, or lost in rounding, is widened.
        double margin = most - least > 1e-12 * Math.abs(most) ? 0 : most == 0 ? 1 : Math.abs(most) / 10;
        double rough = (most + margin) / MOST_STEPS - (least - margin) / MOST_STEPS;
        BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
        BigDecimal step = Stream.of(1, 2, 5, 10, 20)
                .map(factor -> decade.multiply(BigDecimal.valueOf(factor)))
                .filter(size -> size.doubleValue() >= rough)
                .findFirst()
                .orElseThrow();
        long first = (long) Math.floor((least - margin) / step.doubleValue());
        long last = (long) Math.ceil((most + margin) / step.doubleValue());
        List<BigDecimal> ticks = Stream.iterate(first, i -> i <= last, i -> i + 1)
                .map(i -> step.multiply(BigDecimal.valueOf(i)))
                .toList();
        return new PlotAxis(ticks, fromPixel, toPixel);
    }

    double pixel(double value) {
        double first = ticks.get(0).doubleValue();
        double last = ticks.get(ticks.size() - 1).doubleValue();
        return fromPixel + (value - first) / (last - first) * (toPixel - fromPixel);
    }

    static String label(BigDecimal tick) {
        BigDecimal bare = tick.stripTrailingZeros();
        return bare.toPlainString().length() <= MOST_PLAIN_DIGITS ? bare.toPlainString() : bare.toString();
    }
}
