package io.winnow.model.history;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a study's results their {@link Rank}. */
public final class Ranking {
    private final Objective objective;
    private final Judge whole;

    /** For the fidelities that lack an output. */
    private final Map<String, Judge> partial = new HashMap<>();

    private record Judge(List<String> required, Feasibility feasibility) {}

    public Ranking(StudyDefinition study) {
        objective = study.objective();
        whole = new Judge(study.requiredOutputs(), new Feasibility(study));
        study.fidelities().stream()
                .filter(fidelity -> !fidelity.lacks().isEmpty())
                .forEach(fidelity -> partial.put(
                        fidelity.name(), new Judge(study.requiredOutputs(fidelity), new Feasibility(study, fidelity))));
    }

    /** Whether it gave a finite value of every output that is needed of its fidelity, and is not excluded. Only then has it a rank. */
    public boolean hasResult(Evaluation run) {
        return run.state() == EvaluationState.SUCCEEDED
                && !run.excluded()
                && partial.getOrDefault(run.fidelity(), whole).required().stream()
                        .allMatch(name -> Double.isFinite(run.outputs().getOrDefault(name, Double.NaN)));
    }

    public boolean feasible(Evaluation run) {
        return rank(run).feasible();
    }

    public Rank rank(Evaluation run) {
        return rank(run.fidelity(), run.variables(), run.outputs());
    }

    /** By the first objective. Where the fidelity lacks that, all its results have the value 0. */
    public Rank rank(String fidelity, Map<String, Object> design, Map<String, Double> outputs) {
        Judge judge = partial.getOrDefault(fidelity, whole);
        return new Rank(
                judge.feasibility().violation(design, outputs),
                judge.required().contains(objective.name())
                        ? objective.minimized(requireNonNull(outputs.get(objective.name())))
                        : 0);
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
