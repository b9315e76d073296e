package io.winnow.benchmarks;

import static io.winnow.benchmarks.FamilyProblems.HIGH;
import static io.winnow.benchmarks.FamilyProblems.OBJECTIVE;

import io.winnow.benchmarks.families.AdjointFamily;
import io.winnow.benchmarks.families.AdjointFamily.Adjoint;
import io.winnow.benchmarks.families.AdjointInstance;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The problems with gradients, as studies that begin at a baseline and end at their target. A run without adjoints costs 1. */
final class AdjointProblems {
    private static final List<String> OUTPUTS = List.of(OBJECTIVE, "g");

    private AdjointProblems() {}

    record InstanceSolver(AdjointInstance instance) implements Solver.OfFamily {
        @Override
        public Optional<Map<String, Double>> run(String fidelity, int evaluation, Map<String, Object> design) {
            double[] values = instance.run(fidelity.equals(HIGH), FamilyProblems.point(design));
            return Optional.of(named(values.length, OUTPUTS::get, i -> values[i]));
        }

        @Override
        public Map<String, Map<String, Double>> gradients(String fidelity, int evaluation, Map<String, Object> design) {
            double[][] gradients = instance.gradients(fidelity.equals(HIGH), FamilyProblems.point(design));
            return named(gradients.length, OUTPUTS::get, i -> byVariable(gradients[i]));
        }
    }

    private static <T> Map<String, T> named(int count, IntFunction<String> name, IntFunction<T> value) {
        Map<String, T> map = new LinkedHashMap<>();
        IntStream.range(0, count).forEach(i -> map.put(name.apply(i), value.apply(i)));
        return map;
    }

    private static Map<String, Double> byVariable(double[] values) {
        return named(values.length, h -> "x" + (h + 1), h -> values[h]);
    }

    static Problem of(AdjointInstance instance) {
        AdjointFamily family = instance.family();
        Adjoint adjoint = family.adjoint();
        Fidelity low = fidelity("low", family.landscapes().lowCost(), family, adjoint != Adjoint.NONE);
        Fidelity high = fidelity(HIGH, 1, family, adjoint != Adjoint.NONE && adjoint != Adjoint.COARSE);
        StudyDefinition study = new StudyDefinition(
                family.name(),
                PaperProblems.box(family.landscapes().dimension(), 0, 1),
                List.of(new Objective(OBJECTIVE, Objective.Goal.MINIMIZE)),
                family.constrained() ? List.of(new Constraint.OnOutput(OUTPUTS.get(1), null, 0.0)) : List.of(),
                adjoint == Adjoint.ALONE ? List.of(high) : List.of(low, high),
                StrategyOptions.DEFAULT,
                new Stop(
                        (double) family.landscapes().budget() * family.costWithAdjoints(),
                        instance.target(),
                        null,
                        null,
                        null,
                        null),
                StudyDefinition.DEFAULT_SEED,
                StudyDefinition.DEFAULT_POOL,
                null,
                List.of(),
                List.of(),
                0,
                Map.copyOf(byVariable(instance.start())));
        return new Problem(study, new InstanceSolver(instance));
    }

    private static Fidelity fidelity(String name, double cost, AdjointFamily family, boolean adjoints) {
        return new Fidelity(
                name,
                adjoints ? cost * family.costWithAdjoints() : cost,
                "built-in",
                null,
                null,
                null,
                false,
                null,
                null,
                null,
                null,
                adjoints ? OUTPUTS.subList(0, family.constrained() ? 2 : 1) : null);
    }
}
