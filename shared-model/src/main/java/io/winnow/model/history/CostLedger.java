package io.winnow.model.history;

import io.winnow.model.study.StudyDefinition;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The runs that a study is charged for, and whether they keep to its stop rules. A further run fits if the ledger
 * {@link #plus} that run does.
 *
 * @param runs by fidelity; one that is left out has none
 */
public record CostLedger(StudyDefinition study, Map<String, Integer> runs) {
    public CostLedger {
        runs = Map.copyOf(runs);
    }

    public static CostLedger of(StudyDefinition study, List<Evaluation> history) {
        Map<String, Integer> runs = new HashMap<>();
        history.stream().filter(Evaluation::charged).forEach(run -> runs.merge(run.fidelity(), 1, Integer::sum));
        return new CostLedger(study, runs);
    }

    /**
     * An evaluation is charged once, from when it is queued, however it ends and however often it is tried. Only a known
     * result is free, and one that was cancelled before it started.
     */
    public static boolean charges(Evaluation.Origin origin, EvaluationState state, boolean started) {
        return origin != Evaluation.Origin.KNOWN && (started || state != EvaluationState.CANCELLED);
    }

    /** With one more run of each of these fidelities. */
    public CostLedger plus(String... fidelities) {
        Map<String, Integer> more = new HashMap<>(runs);
        for (String fidelity : fidelities) {
            more.merge(fidelity, 1, Integer::sum);
        }
        return new CostLedger(study, more);
    }

    public BigDecimal cost() {
        return study.cost(runs);
    }

    public int highFidelityRuns() {
        return runs.getOrDefault(study.highest().name(), 0);
    }

    /** Whether it keeps to {@code stop.cost}, which may be spent to the last digit. */
    public boolean withinCost() {
        Double limit = study.stop().cost();
        return limit == null || cost().compareTo(BigDecimal.valueOf(limit)) <= 0;
    }

    /** Whether it keeps to {@code stop.highFidelityRuns}. */
    public boolean withinHighFidelityRuns() {
        Integer limit = study.stop().highFidelityRuns();
        return limit == null || highFidelityRuns() <= limit;
    }
}
