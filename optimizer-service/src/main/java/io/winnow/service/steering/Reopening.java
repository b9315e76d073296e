package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.service.planning.FailureMessage;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.StudyRow;
import java.time.InstantSource;
import java.util.List;
import org.springframework.stereotype.Component;

/** Lets a study that has ended carry on. */
@Component
class Reopening {
    private final Evaluations evaluations;
    private final BudgetGuard budget;
    private final InstantSource clock;

    Reopening(Evaluations evaluations, BudgetGuard budget, InstantSource clock) {
        this.evaluations = evaluations;
        this.budget = budget;
        this.clock = clock;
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
        List<Evaluation> history = evaluations.history(study.id());
        StopReason met = study.optimizer().stop(history).orElse(null);
        if (met != null
                && (met == StopReason.FAILURES
                        || history.stream().noneMatch(run -> run.state().pending()))) {
            study.end(met, FailureMessage.error(study.definition(), history, met));
            evaluations.cancelPending(study.id(), clock.instant());
        } else if (study.stoppedByFailures()) {
            carryOn(study, List.of());
        } else {
            // What its end cancelled was chosen by what has just changed, so the optimizer chooses anew.
            study.resume();
        }
    }
}
