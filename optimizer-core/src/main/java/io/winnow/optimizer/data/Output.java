package io.winnow.optimizer.data;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;

/**
 * An output that is modelled.
 *
 * @param sign makes smaller better for the objective, and is 1 for any other
 * @param logarithmic whether its values span so many decades that only their logarithm is smooth
 */
public record Output(String name, double sign, boolean logarithmic) {
    private static final Tuning.Training TUNED = Tuning.DEFAULT.training();

    /** Only the runs before the first model tell, since later ones crowd round the optimum whatever the output's shape. */
    public static Output of(StudyDefinition study, String name, List<Evaluation> history) {
        boolean logarithmic = study.fidelities().stream()
                .anyMatch(fidelity -> spansDecades(history.stream()
                        .filter(run -> run.iteration() == 0
                                && !run.excluded()
                                && run.state() == EvaluationState.SUCCEEDED
                                && run.fidelity().equals(fidelity.name()))
                        .mapToDouble(run -> run.outputs().getOrDefault(name, 0.0))
                        .filter(value -> value != 0 && Double.isFinite(value))
                        .map(Math::abs)
                        .sorted()
                        .toArray()));
        return new Output(
                name, name.equals(study.objective().name()) ? study.objective().minimized(1) : 1, logarithmic);
    }

    private static boolean spansDecades(double[] sizes) {
        int n = sizes.length;
        return n >= TUNED.leastRunsForLog()
                && (sizes[n - 1] / sizes[n / 2] > TUNED.logOverMedian()
                        || sizes[n - 1] / sizes[n / 10] > TUNED.logOverSmallest());
    }

    public double of(Evaluation run) {
        return sign * requireNonNull(run.outputs().get(name));
    }

    OutputTransform transform(double[] values) {
        return logarithmic ? OutputTransform.logarithmic(values) : OutputTransform.of(values);
    }
}
