package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.service.planning.FailureMessage;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Histories;
import io.winnow.service.study.StudyRow;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Lets a study that has ended carry on. */
@Component
class Reopening {
    private final Evaluations evaluations;
    private final BudgetGuard budget;
    private final InstantSource clock;
    private final Histories histories;

    Reopening(Evaluations evaluations, BudgetGuard budget, InstantSource clock, Histories histories) {
        this.evaluations = evaluations;
        this.budget = budget;
        this.clock = clock;
        this.histories = histories;
    }

    /** Queues again what its end cancelled, and these evaluations. */
    void carryOn(StudyRow study, List<Evaluation> again) {
        evaluations.flush();
        evaluations.requeue(
                study.id(), again.stream().map(Evaluation::evaluation).toArray(Integer[]::new));
        budget.check(study);
        study.resume();
    }

    /** After a change of its results or its problem, a study that has ended carries on unless it still meets a stop. */
    void reconsider(StudyRow study) {
        if (!study.state().ended() || study.state() == StudyState.CANCELLED || study.overdue(clock.instant())) {
            return;
        }
        evaluations.flush();
        Ending ending = histories.with(study, history -> ending(study, history)).orElse(null);
        if (ending != null) {
            study.end(ending.reason(), ending.error());
            evaluations.cancelPending(study.id(), clock.instant());
        } else if (study.stoppedByFailures()) {
            carryOn(study, List.of());
        } else {
            // What its end cancelled was chosen by what has just changed, so the optimizer chooses anew.
            study.resume();
        }
    }

    private record Ending(StopReason reason, @Nullable String error) {}

    private static Optional<Ending> ending(StudyRow study, List<Evaluation> history) {
        return study.optimizer()
                .stop(history)
                .filter(met -> met == StopReason.FAILURES
                        || history.stream().noneMatch(run -> run.state().pending()))
                .map(met -> new Ending(met, FailureMessage.error(study.definition(), history, met)));
    }
}
