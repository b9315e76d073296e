package io.winnow.model.history;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import java.util.List;
import java.util.Map;

/** Gives a study's results their {@link Rank}. */
public final class Ranking {
    private final Objective objective;
    private final List<String> required;
    private final Feasibility feasibility;

    public Ranking(StudyDefinition study) {
        objective = study.objective();
        required = study.requiredOutputs();
        feasibility = new Feasibility(study);
    }

    /** Whether it gave a finite value of every output that is needed, and is not excluded. Only then has it a rank. */
    public boolean hasResult(Evaluation run) {
        return run.state() == EvaluationState.SUCCEEDED
                && !run.excluded()
                && required.stream()
                        .allMatch(name -> Double.isFinite(run.outputs().getOrDefault(name, Double.NaN)));
    }

    public boolean feasible(Evaluation run) {
        return rank(run).feasible();
    }

    public Rank rank(Evaluation run) {
        return rank(run.variables(), run.outputs());
    }

    public Rank rank(Map<String, Object> design, Map<String, Double> outputs) {
        return new Rank(
                feasibility.violation(design, outputs),
                objective.minimized(requireNonNull(outputs.get(objective.name()))));
    }

    /** The results of a fidelity, the best first. */
    public List<Evaluation> sorted(Fidelity fidelity, List<Evaluation> history) {
        return history.stream()
                .filter(run -> run.fidelity().equals(fidelity.name()) && hasResult(run))
                .map(run -> Map.entry(rank(run), run))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }
}
