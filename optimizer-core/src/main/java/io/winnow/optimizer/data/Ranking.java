package io.winnow.optimizer.data;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import java.util.Comparator;
import java.util.List;

/** Orders results by what they gave: the feasible ones by their objective, and after them the rest by their violation. */
public final class Ranking {
    private final Objective objective;
    private final List<String> required;
    private final Feasibility feasibility;

    public Ranking(StudyDefinition study) {
        objective = study.objective();
        required = study.requiredOutputs();
        feasibility = new Feasibility(study);
    }

    /** @param value of the objective, signed so that smaller is better */
    public record Rank(Evaluation run, double violation, double value) {
        public static final Comparator<Rank> ORDER =
                Comparator.comparingDouble(Rank::violation).thenComparingDouble(Rank::value);
    }

    /** Whether it gave a finite value of every output that is needed. */
    public boolean hasResult(Evaluation run) {
        return run.state() == EvaluationState.SUCCEEDED
                && required.stream()
                        .allMatch(name -> Double.isFinite(run.outputs().getOrDefault(name, Double.NaN)));
    }

    public boolean feasible(Evaluation run) {
        return rank(run).violation == 0;
    }

    public Rank rank(Evaluation run) {
        return new Rank(
                run,
                feasibility.violation(run.variables(), run.outputs()),
                objective.minimized(requireNonNull(run.outputs().get(objective.name()))));
    }

    /** The results of a fidelity, the best first. */
    public List<Evaluation> sorted(Fidelity fidelity, List<Evaluation> history) {
        return history.stream()
                .filter(run -> run.fidelity().equals(fidelity.name()) && hasResult(run))
                .map(this::rank)
                .sorted(Rank.ORDER)
                .map(Rank::run)
                .toList();
    }
}
