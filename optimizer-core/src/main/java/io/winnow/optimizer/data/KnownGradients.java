package io.winnow.optimizer.data;

import io.winnow.model.history.Evaluation;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The gradients of one output at one fidelity that a model holds, along the axes of the unit cube.
 *
 * @param byRun by the evaluation's number, signed as the values are and already times the factor
 * @param factor by which the values show the solver's gradients to be too small. It is 1 unless they plainly do
 * @param disputed whether, even so, most pairs of close runs disagree with them
 */
public record KnownGradients(Map<Integer, double[]> byRun, double factor, boolean disputed) {
    public static final KnownGradients NONE = new KnownGradients(Map.of(), 1, false);

    private static final Tuning.Adjoints TUNED = Tuning.DEFAULT.adjoints();

    /** A standardised derivative beyond this is an adjoint that has blown up, and its square could overflow. */
    private static final double STEEPEST = 1e50;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    private record Run(double[] x, double value, double[] gradient) {}

    /** @param chosen the numbers of the runs that there is room for */
    static KnownGradients of(
            Output output,
            List<Evaluation> runs,
            Set<Integer> chosen,
            DesignSpace space,
            Function<Evaluation, double[]> point) {
        List<Evaluation> having = runs.stream()
                .filter(run -> run.gradients().containsKey(output.name()))
                .toList();
        if (having.isEmpty()) {
            return NONE;
        }
        Function<Evaluation, double[]> gradient = run -> Arrays.stream(
                        space.toUnit(run.variables(), run.gradients().getOrDefault(output.name(), Map.of())))
                .map(slope -> output.sign() * slope)
                .toArray();
        List<Double> ratios = ratios(having.stream()
                .skip(Math.max(0, having.size() - TUNED.checkedRuns()))
                .map(run -> new Run(point.apply(run), output.of(run), gradient.apply(run)))
                .toList());
        double factor = factor(ratios);
        Map<Integer, double[]> byRun = new HashMap<>();
        having.stream()
                .filter(run -> chosen.contains(run.evaluation()))
                .forEach(run -> byRun.put(
                        run.evaluation(),
                        Arrays.stream(gradient.apply(run))
                                .map(slope -> factor * slope)
                                .toArray()));
        return new KnownGradients(
                byRun, factor, ratios.size() >= TUNED.leastPairs() && 2 * agreeing(ratios, factor) < ratios.size());
    }

    /**
     * Between two close runs, the value changes by the mean of their gradients times the step, exactly so on a quadratic. These are the
     * ratios of the true changes to those.
     */
    private static List<Double> ratios(List<Run> runs) {
        List<double[]> points = runs.stream().map(Run::x).toList();
        List<Double> ratios = new ArrayList<>();
        for (int i = 1; i < runs.size(); i++) {
            Run to = runs.get(i);
            Run from = runs.get(Vectors.nearest(to.x, points.subList(0, i)));
            double early = along(from.gradient, from, to);
            double late = along(to.gradient, from, to);
            // Slopes that nearly cancel tell nothing of their scale.
            if (Vectors.distance(from.x, to.x) < TUNED.close() * Math.sqrt(to.x.length)
                    && Math.abs(early + late) > (Math.abs(early) + Math.abs(late)) / 2) {
                ratios.add((to.value - from.value) / (early / 2 + late / 2));
            }
        }
        return ratios;
    }

    /** If two pairs in three miss by the same factor, the gradients have the wrong sign or unit. */
    private static double factor(List<Double> ratios) {
        if (ratios.size() < TUNED.leastPairs()) {
            return 1;
        }
        double median = ratios.stream().sorted().toList().get(ratios.size() / 2);
        return 3 * agreeing(ratios, median) > 2L * ratios.size()
                        && (median < 1 / TUNED.leastFactor() || median > TUNED.leastFactor())
                ? median
                : 1;
    }

    private static long agreeing(List<Double> ratios, double factor) {
        return ratios.stream()
                .filter(ratio -> Math.abs(ratio - factor) < TUNED.agreement() * Math.abs(factor))
                .count();
    }

    /** NaN if the step moves along an axis whose derivative is not known. */
    private static double along(double[] gradient, Run from, Run to) {
        double sum = 0;
        for (int h = 0; h < gradient.length; h++) {
            sum += from.x[h] == to.x[h] ? 0 : gradient[h] * (to.x[h] - from.x[h]);
        }
        return sum;
    }

    /** A run's gradient as that of its standardised value, by the chain rule. */
    double[] standardised(Evaluation run, double value, OutputTransform transform) {
        double[] gradient = byRun.get(run.evaluation());
        if (gradient == null || transform.spread() == 0) {
            return Samples.NO_GRADIENT;
        }
        double slope = Math.exp(transform.logSlope(value));
        return Arrays.stream(gradient)
                .map(own -> Math.abs(slope * own) < STEEPEST ? slope * own : Double.NaN)
                .toArray();
    }
}
