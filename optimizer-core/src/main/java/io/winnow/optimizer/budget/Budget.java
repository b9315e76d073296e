package io.winnow.optimizer.budget;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a study may still spend, as a batch is drawn from it run by run. */
public final class Budget {
    private final StudyDefinition study;
    private final Stop stop;
    private final String high;
    private final boolean lastIteration;
    private final Map<String, Integer> runs = new HashMap<>();

    Budget(StudyDefinition study, List<Evaluation> history, int iteration) {
        this.study = study;
        stop = study.stop();
        high = study.highest().name();
        // A study of no iterations asks for just the initial design, so it gets all of it.
        lastIteration = iteration > 0 && stop.iterations() != null && iteration >= stop.iterations();
        history.stream()
                .filter(Evaluation::charged)
                .forEach(evaluation -> runs.merge(evaluation.fidelity(), 1, Integer::sum));
    }

    boolean hasHighRunLeft() {
        return stop.highFidelityRuns() == null || runs.getOrDefault(high, 0) < stop.highFidelityRuns();
    }

    boolean paysForHighRun() {
        return paysFor(List.of(high));
    }

    /**
     * Books one run if there is room. A run below the highest fidelity also needs room for a later one that can use it.
     */
    boolean take(int place) {
        boolean fits = allows(place);
        if (fits) {
            runs.merge(study.fidelities().get(place).name(), 1, Integer::sum);
        }
        return fits;
    }

    public boolean allows(int place) {
        String fidelity = study.fidelities().get(place).name();
        return hasHighRunLeft()
                && (fidelity.equals(high) ? paysForHighRun() : !lastIteration && paysFor(List.of(fidelity, high)));
    }

    public boolean lastIteration() {
        return lastIteration;
    }

    /** Whether the budget has room for no high-fidelity run after the next. */
    public boolean highRunIsLast() {
        return !paysFor(List.of(high, high))
                || (stop.highFidelityRuns() != null && runs.getOrDefault(high, 0) + 1 >= stop.highFidelityRuns());
    }

    private boolean paysFor(List<String> more) {
        Map<String, Integer> total = new HashMap<>(runs);
        more.forEach(fidelity -> total.merge(fidelity, 1, Integer::sum));
        return stop.cost() == null || study.cost(total).compareTo(BigDecimal.valueOf(stop.cost())) <= 0;
    }
}
