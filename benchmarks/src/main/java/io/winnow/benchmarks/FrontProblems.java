package io.winnow.benchmarks;

import static io.winnow.benchmarks.FamilyProblems.HIGH;

import io.winnow.benchmarks.families.FrontInstance;
import io.winnow.benchmarks.families.TradeOff;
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
import java.util.stream.IntStream;

/** The problems with several objectives, as studies that spend their whole budget. The reference point is their thresholds. */
final class FrontProblems {
    private FrontProblems() {}

    record InstanceSolver(FrontInstance instance) implements Solver.OfFamily {
        @Override
        public Optional<Map<String, Double>> run(String fidelity, int evaluation, Map<String, Object> design) {
            double[] values = instance.run(fidelity.equals(HIGH), FamilyProblems.point(design));
            int objectives = instance.problem().objectives();
            Map<String, Double> outputs = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                outputs.put(i < objectives ? "f" + (i + 1) : "g" + (i - objectives + 1), values[i]);
            }
            return Optional.of(outputs);
        }
    }

    static Problem of(FrontInstance instance) {
        TradeOff problem = instance.problem();
        Fidelity high = new Fidelity(HIGH, 1, "built-in", null, null);
        StudyDefinition study = new StudyDefinition(
                instance.family().name(),
                PaperProblems.box(problem.dimension(), 0, 1),
                IntStream.range(0, problem.objectives())
                        .mapToObj(i -> new Objective(
                                "f" + (i + 1),
                                Objective.Goal.MINIMIZE,
                                problem.reference().get(i)))
                        .toList(),
                IntStream.rangeClosed(1, problem.constraints())
                        .<Constraint>mapToObj(i -> new Constraint.OnOutput("g" + i, null, 0.0))
                        .toList(),
                instance.family().errors().isEmpty()
                        ? List.of(high)
                        : List.of(new Fidelity("low", 0.1, "built-in", null, null), high),
                StrategyOptions.DEFAULT,
                new Stop((double) instance.family().budget(), null, null, null, null, null),
                StudyDefinition.DEFAULT_SEED,
                StudyDefinition.DEFAULT_POOL,
                null,
                List.of());
        return new Problem(study, new InstanceSolver(instance));
    }
}
