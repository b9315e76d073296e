package io.winnow.benchmarks;

import static java.util.Objects.requireNonNull;

import io.winnow.benchmarks.families.Family;
import io.winnow.benchmarks.families.Instance;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The instances of the families, as studies that spend their whole budget. */
final class FamilyProblems {
    static final String OBJECTIVE = "y";
    static final String HIGH = "high";

    /** A run with no more regret than this counts as solved. */
    private static final double SOLVED = 1e-3;

    private FamilyProblems() {}

    /** Beside the objective it reports the design's regret, which no strategy sees. */
    record InstanceSolver(Instance instance) implements Solver.OfFamily {
        @Override
        public Optional<Map<String, Double>> run(String fidelity, int evaluation, Map<String, Object> design) {
            double[] x = point(design);
            return Optional.of(Map.of(OBJECTIVE, instance.run(fidelity.equals(HIGH), x), "regret", instance.regret(x)));
        }
    }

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
                study, new InstanceSolver(instance), List.of(), design -> instance.regret(point(design)) <= SOLVED);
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
