package io.winnow.optimizer.data;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import org.jspecify.annotations.Nullable;

/**
 * An output that is modelled.
 *
 * @param sign makes smaller better for an objective, and is 1 for any other
 * @param bound of its constraint, or the value at which that holds it; null for an objective
 */
public record Output(String name, double sign, @Nullable Double bound) {
    public static Output of(StudyDefinition study, String name) {
        for (Objective objective : study.objectives()) {
            if (name.equals(objective.name())) {
                return new Output(name, objective.minimized(1), null);
            }
        }
        Constraint.OnOutput constraint = study.outputConstraints().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new Output(
                name,
                1,
                constraint.target() != null
                        ? constraint.target()
                        : constraint.lower() != null ? constraint.lower() : constraint.upper());
    }

    public double of(Evaluation run) {
        return sign * requireNonNull(run.outputs().get(name));
    }
}
