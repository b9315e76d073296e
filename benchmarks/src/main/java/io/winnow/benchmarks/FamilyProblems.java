package io.winnow.benchmarks;

import io.winnow.benchmarks.families.Family;
import io.winnow.model.study.Fidelity;
import io.winnow.benchmarks.families.Instance;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import io.winnow.model.study.Objective;
import java.util.Optional;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import static java.util.Objects.requireNonNull;
/** The instances of the families, as studies that spend their whole budget. */
final class FamilyProblems {
    static final String OBJECTIVE = "y";
    static final String HIGH = "high";

    private FamilyProblems() {}

    static Problem of(Instance instance) {
        Family family = instance.family();
        StudyDefinition study = new StudyDefinition(
                family.name(),
                IntStream.rangeClosed(1, family.dimension())
                        .mapToObj(i -> Variable.linear("x" + i, 0, 1))
                        .toList(),
                new Objective(OBJECTIVE, Objective.Goal.MINIMIZE),
                List.of(),
                List.of(fidelity("low", family.lowCost()), fidelity(HIGH, 1)),
                StrategyOptions.DEFAULT,
                new Stop((double) family.budget(), null, null, null, null, null),
                StudyDefinition.DEFAULT_SEED);
        return new Problem(
                study,
                (fidelity, evaluation, design) ->
                        Optional.of(Map.of(OBJECTIVE, instance.run(fidelity.equals(HIGH), point(design)))));
    }

    private static Fidelity fidelity(String name, double cost) {
        return new Fidelity(name, cost, "built-in", null, null, null, false, null, null, null);
    }

    static double[] point(Map<String, Object> design) {
        return IntStream.rangeClosed(1, design.size())
                .mapToDouble(i -> ((Number) requireNonNull(design.get("x" + i))).doubleValue())
                .toArray();
    }
}
