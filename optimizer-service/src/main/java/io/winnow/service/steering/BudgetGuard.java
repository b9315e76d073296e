package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.math.BigDecimal;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.Collectors;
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
        StudyDefinition definition = study.definition();
        Map<String, Integer> runs = evaluations.charged(study.id()).stream()
                .collect(Collectors.toMap(Evaluations.Count::fidelity, count -> (int) count.count()));
        BigDecimal cost = definition.cost(runs);
        Stop stop = definition.stop();
        if (stop.cost() != null && cost.compareTo(BigDecimal.valueOf(stop.cost())) > 0) {
            throw Refused.conflict("stop.cost: the runs that are done and queued would cost "
                    + cost.stripTrailingZeros().toPlainString() + ", which is over " + stop.cost() + ".");
        }
        int high = runs.getOrDefault(definition.highest().name(), 0);
        if (stop.highFidelityRuns() != null && high > stop.highFidelityRuns()) {
            throw Refused.conflict("stop.highFidelityRuns: " + high + " runs would be done or queued, which is over "
                    + stop.highFidelityRuns() + ".");
        }
    }
}
