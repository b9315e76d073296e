package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.CostLedger;
import io.winnow.model.study.Stop;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import org.springframework.stereotype.Component;

/** Keeps changes by hand within the stop rules, as the optimizer keeps its own proposals. */
@Component
class BudgetGuard {
    private final Evaluations evaluations;
    private final InstantSource clock;

    BudgetGuard(Evaluations evaluations, InstantSource clock) {
        this.evaluations = evaluations;
        this.clock = clock;
    }

    /** Lets a study run what has just been queued in this transaction, even if it had ended, or refuses. */
    void admit(StudyRow study) {
        if (study.state() == StudyState.CANCELLED) {
            throw Refused.conflict("The study is cancelled, so it runs nothing more.");
        }
        if (study.overdue(clock.instant())) {
            throw Refused.conflict("The study's time is up. Raise stop.time first.");
        }
        if (study.stoppedByFailures()) {
            throw Refused.conflict(
                    "The study stopped because its first runs failed. Resume it first, which runs them again.");
        }
        check(study);
        if (study.state().ended()) {
            study.resume();
        }
    }

    /** Refuses, and so undoes the transaction, if what is spent and queued passes a limit. */
    void check(StudyRow study) {
        evaluations.flush();
        CostLedger ledger = evaluations.ledger(study);
        Stop stop = ledger.study().stop();
        if (!ledger.withinCost()) {
            throw Refused.conflict("stop.cost: the runs that are done and queued would cost "
                    + ledger.cost().stripTrailingZeros().toPlainString() + ", which is over " + stop.cost() + ".");
        }
        if (!ledger.withinHighFidelityRuns()) {
            throw Refused.conflict("stop.highFidelityRuns: " + ledger.highFidelityRuns()
                    + " runs would be done or queued, which is over " + stop.highFidelityRuns() + ".");
        }
    }
}
