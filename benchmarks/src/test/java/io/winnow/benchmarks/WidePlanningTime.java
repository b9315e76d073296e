package io.winnow.benchmarks;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import io.winnow.optimizer.Reasons;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Times one decision with 100 variables and 1,000 runs, and one with 20 variables of 50 labels and 180 runs. */
public final class WidePlanningTime {
    private static final int REPEATS = 3;

    private WidePlanningTime() {}

    public static void main(String[] arguments) {
        for (Name name : List.of(Name.FILTER_GEI, Name.FILTER_GEI_ASYNC)) {
            time(name, 100, i -> Variable.linear("x" + i, 0, 1), 1000);
        }
        for (Name name : List.of(Name.FILTER_GEI, Name.FILTER_GEI_ASYNC)) {
            time(
                    name,
                    20,
                    i -> Variable.categorical(
                            "x" + i,
                            IntStream.range(0, 50)
                                    .mapToObj(label -> "v" + label)
                                    .toList()),
                    180);
        }
    }

    private static void time(Name name, int dimension, IntFunction<Variable> variable, int runs) {
        StudyDefinition model = Problem.named("hartmann6").study();
        StudyDefinition study = new StudyDefinition(
                "wide",
                IntStream.range(0, dimension).mapToObj(variable).toList(),
                model.objective(),
                List.of(),
                model.fidelities(),
                StrategyOptions.DEFAULT.withName(name),
                new Stop(1e9, null, null, null, null, null),
                1);
        System.out.printf(
                "%d variables, %s, from no earlier fit and then from each before:%s s%n",
                dimension, name, seconds(study, history(study, runs)));
    }

    /** Of the history's last few decisions. */
    static String seconds(StudyDefinition study, List<Evaluation> history) {
        Optimizer optimizer = Optimizer.of(study);
        Reasons previous = null;
        StringBuilder seconds = new StringBuilder();
        for (int left = REPEATS; left >= 0; left--) {
            long started = System.nanoTime();
            previous = ((Decision.Propose) optimizer.next(
                            history.subList(0, history.size() - left), previous, Map.of("low", 1, "high", 1)))
                    .reasons();
            seconds.append(String.format(Locale.ROOT, " %.2f", (System.nanoTime() - started) / 1e9));
        }
        return seconds.toString();
    }

    /** Of a bowl, at random designs. Every third run is of the high fidelity. */
    private static List<Evaluation> history(StudyDefinition study, int runs) {
        SplittableRandom random = new SplittableRandom(1);
        List<Evaluation> history = new ArrayList<>();
        for (int number = 1; number <= runs; number++) {
            double[] shares = random.doubles(study.variables().size()).toArray();
            boolean high = number % 3 == 0;
            double value = IntStream.range(0, shares.length)
                            .mapToDouble(i -> Math.pow(shares[i] - 0.3, 2) / (i + 1))
                            .sum()
                    + (high ? 0 : 0.1 * shares[1]);
            history.add(new Evaluation(
                    number,
                    number,
                    high ? "high" : "low",
                    EvaluationState.SUCCEEDED,
                    Designs.draw(study.variables(), shares),
                    Map.of("y", value),
                    null));
        }
        return history;
    }
}
