package io.winnow.service.planning;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a study that completed from one that failed. */
final class Verdict {
    private static final int FIRST_RUNS = 10;

    private Verdict() {}

    /** Why the study counts as failed, with the solver's own words; null if it completed. */
    static @Nullable String error(StudyDefinition study, List<Evaluation> history, StopReason reason) {
        List<Fidelity> suspects = reason == StopReason.FAILURES ? study.fidelities() : List.of(study.highest());
        return suspects.stream()
                .map(fidelity -> history.stream()
                        .filter(run -> run.fidelity().equals(fidelity.name()))
                        .limit(reason == StopReason.FAILURES ? FIRST_RUNS : Long.MAX_VALUE)
                        .toList())
                .filter(runs -> runs.stream().noneMatch(run -> run.state() == EvaluationState.SUCCEEDED))
                .map(runs -> runs.stream().filter(Verdict::failed).toList())
                .filter(failures -> !failures.isEmpty())
                .max(Comparator.comparingInt(List::size))
                .map(Verdict::describe)
                .orElse(reason == StopReason.FAILURES ? "The first runs of a fidelity all failed." : null);
    }

    private static boolean failed(Evaluation run) {
        return run.state() == EvaluationState.FAILED || run.state() == EvaluationState.ABANDONED;
    }

    private static String describe(List<Evaluation> failures) {
        Evaluation first = failures.get(0);
        return "The first " + failures.size() + " runs of fidelity '" + first.fidelity() + "' all failed. Evaluation "
                + first.evaluation() + ": " + first.failure();
    }
}
