package io.winnow.optimizer.budget;

import io.winnow.model.history.CostLedger;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import java.util.List;

/** What a study may still spend, as a batch is drawn from it run by run. A fidelity is given by its place in the study. */
public final class Budget {
    private final StudyDefinition study;
    private final String high;
    private final boolean lastIteration;
    private CostLedger spent;

    Budget(StudyDefinition study, List<Evaluation> history, int iteration) {
        this.study = study;
        high = study.highest().name();
        Integer iterations = study.stop().iterations();
        // A study of no iterations asks for just the initial design, so it gets all of it.
        lastIteration = iteration > 0 && iterations != null && iteration >= iterations;
        spent = CostLedger.of(study, history);
    }

    boolean hasHighRunLeft() {
        return spent.plus(high).withinHighFidelityRuns();
    }

    boolean paysForHighRun() {
        return spent.plus(high).withinCost();
    }

    /** Books one run if there is room. */
    boolean take(int fidelity) {
        boolean fits = allows(fidelity);
        if (fits) {
            spent = spent.plus(study.fidelities().get(fidelity).name());
        }
        return fits;
    }

    /** A run below the highest fidelity also needs room for a later one that can use it. */
    public boolean allows(int fidelity) {
        String name = study.fidelities().get(fidelity).name();
        return hasHighRunLeft()
                && (name.equals(high)
                        ? paysForHighRun()
                        : !lastIteration && spent.plus(name, high).withinCost());
    }

    public boolean lastIteration() {
        return lastIteration;
    }

    /** Whether the budget has room for no high-fidelity run after the next. */
    public boolean highRunIsLast() {
        CostLedger withTwo = spent.plus(high, high);
        return !withTwo.withinCost() || !withTwo.withinHighFidelityRuns();
    }
}
