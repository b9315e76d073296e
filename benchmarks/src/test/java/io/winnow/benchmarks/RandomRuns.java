package io.winnow.benchmarks;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.kriging.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results of hartmann6 at random points, for timings. */
final class RandomRuns {
    static final Problem PROBLEM = Problem.named("hartmann6");

    private RandomRuns() {}

    /** With so many constraints, each on a smooth output of its own, which about two designs in three meet. Further objectives are such outputs too. */
    static StudyDefinition study(StrategyOptions strategy, int constraints, int objectives) {
        return new StudyDefinition(
                "timed",
                PROBLEM.study().variables(),
                Stream.concat(
                                Stream.of(PROBLEM.study().objective()),
                                IntStream.range(1, objectives)
                                        .mapToObj(i -> new Objective("g" + (6 - i), Objective.Goal.MINIMIZE)))
                        .toList(),
                IntStream.range(0, constraints)
                        .<Constraint>mapToObj(i -> new Constraint.OnOutput("g" + i, null, 0.5))
                        .toList(),
                PROBLEM.study().fidelities(),
                strategy,
                new Stop(1e9, null, null, null, null, null),
                1,
                StudyDefinition.DEFAULT_POOL,
                null,
                List.of());
    }

    /** @param sizes the numbers of low- and high-fidelity runs, as in 94+33 */
    static List<Evaluation> of(String sizes) throws InterruptedException {
        int low = Integer.parseInt(sizes.split("\\+", -1)[0]);
        int high = Integer.parseInt(sizes.split("\\+", -1)[1]);
        SplittableRandom random = new SplittableRandom(1);
        List<Evaluation> history = new ArrayList<>();
        for (int number = 1; number <= low + high; number++) {
            String fidelity = number <= low ? "low" : "high";
            Map<String, Object> design = new LinkedHashMap<>();
            PROBLEM.study().variables().forEach(variable -> design.put(variable.name(), random.nextDouble()));
            Map<String, Double> outputs =
                    new HashMap<>(PROBLEM.solver().run(fidelity, number, design).orElseThrow());
            double[] x = design.values().stream()
                    .mapToDouble(value -> (double) value)
                    .toArray();
            for (int i = 0; i < x.length; i++) {
                outputs.put(
                        "g" + i,
                        Math.sin(5 * x[i] + 3 * x[(i + 1) % x.length] * x[(i + 2) % x.length])
                                + (number <= low ? 0.2 * x[0] : 0));
            }
            history.add(new Evaluation(number, 0, fidelity, EvaluationState.SUCCEEDED, design, outputs, null));
        }
        return history;
    }

    /** Standardised, as the optimizer has them. */
    static Samples samples(List<Evaluation> history, String fidelity) {
        List<Evaluation> runs =
                history.stream().filter(run -> run.fidelity().equals(fidelity)).toList();
        double[] values =
                runs.stream().mapToDouble(run -> run.outputs().get("y")).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double spread = Math.sqrt(Arrays.stream(values)
                .map(y -> (y - mean) * (y - mean))
                .average()
                .orElseThrow());
        return new Samples(
                runs.stream()
                        .map(run -> run.variables().values().stream()
                                .mapToDouble(x -> (double) x)
                                .toArray())
                        .toList(),
                Arrays.stream(values).map(y -> (y - mean) / spread).toArray());
    }
}
