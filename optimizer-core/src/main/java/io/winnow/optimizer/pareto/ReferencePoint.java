package io.winnow.optimizer.pareto;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The point from which a hypervolume is measured. */
public final class ReferencePoint {
    /** As BoTorch has it. */
    public static final double MARGIN = 0.1;

    private ReferencePoint() {}

    /**
     * Where an objective has no threshold, it lies beyond the front's worst value by a tenth of the front's range. Only the part
     * of the front that meets the other thresholds counts, if there is one.
     *
     * @param front not empty
     * @param thresholds infinity for none
     * @param loneMargin for a front that has only one value of an objective, from that value
     */
    public static double[] of(List<double[]> front, double[] thresholds, DoubleUnaryOperator loneMargin) {
        List<double[]> wanted = front.stream()
                .filter(point -> Dominance.noWorse(point, thresholds))
                .toList();
        return IntStream.range(0, thresholds.length)
                .mapToDouble(j -> {
                    DoubleSummaryStatistics values = (wanted.isEmpty() ? front : wanted)
                            .stream().mapToDouble(point -> point[j]).summaryStatistics();
                    double worst = values.getMax();
                    double beyond = worst + (MARGIN * worst - MARGIN * values.getMin());
                    return Double.isFinite(thresholds[j])
                            ? thresholds[j]
                            : Math.min(
                                    Double.MAX_VALUE,
                                    beyond > worst ? beyond : worst + loneMargin.applyAsDouble(worst));
                })
                .toArray();
    }
}
