package io.winnow.service.planning;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Optimizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a study that completed from one that failed. */
public final class FailureMessage {

    private FailureMessage() {}

    /** Why the study counts as failed, with the solver's own words; null if it completed. */
    public static @Nullable String error(StudyDefinition study, List<Evaluation> history, StopReason reason) {
        if (reason == StopReason.FAILURES) {
            return describe(Optimizer.of(study).brokenStart(history));
        }
        List<Evaluation> high = history.stream()
                .filter(run -> run.fidelity().equals(study.highest().name()) && !run.excluded())
                .toList();
        List<Evaluation> failures = high.stream().filter(FailureMessage::failed).toList();
        return failures.isEmpty() || high.stream().anyMatch(run -> run.state() == EvaluationState.SUCCEEDED)
                ? null
                : describe(failures);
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
