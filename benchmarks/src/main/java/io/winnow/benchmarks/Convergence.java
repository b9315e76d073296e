package io.winnow.benchmarks;

import io.winnow.benchmarks.BenchRun.Improvement;
import io.winnow.model.study.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The best value so far against cost or time, over the seeds of one result. A run that has ended keeps its value. */
enum Convergence {
    COST("cost", Improvement::cost, BenchRun::cost),
    TIME("simulated time", Improvement::time, BenchRun::time);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Accessors, which hold no state.
    private final ToDoubleFunction<Improvement> spentBy;

    @SuppressWarnings("ImmutableEnumChecker")
    private final ToDoubleFunction<BenchRun> spentInAll;

    Convergence(String label, ToDoubleFunction<Improvement> spentBy, ToDoubleFunction<BenchRun> spentInAll) {
        this.label = label;
        this.spentBy = spentBy;
        this.spentInAll = spentInAll;
    }

    /** The quartiles that hold from {@code spent} until the next step. */
    record Step(double spent, double better, double median, double worse) {}

    /** From where three quarters of the seeds have a value, to where the last one ends. */
    List<Step> steps(BenchResult result) {
        Objective objective = result.measure();
        double[] changes = DoubleStream.concat(
                        result.runs().stream()
                                .flatMap(run -> run.improvements().stream())
                                .mapToDouble(spentBy),
                        result.runs().stream().mapToDouble(spentInAll).max().stream())
                .sorted()
                .distinct()
                .toArray();
        List<Step> steps = new ArrayList<>();
        for (double spent : changes) {
            double[] values = result.runs().stream()
                    .mapToDouble(run -> run.improvements().stream()
                            .filter(improvement -> spentBy.applyAsDouble(improvement) <= spent)
                            .mapToDouble(improvement -> objective.minimized(improvement.value()))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY))
                    .sorted()
                    .toArray();
            if (Double.isFinite(Quantiles.of(values, 0.75))) {
                steps.add(new Step(
                        spent,
                        objective.minimized(Quantiles.of(values, 0.25)),
                        objective.minimized(Quantiles.of(values, 0.5)),
                        objective.minimized(Quantiles.of(values, 0.75))));
            }
        }
        return steps;
    }
}
