package io.winnow.benchmarks;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StrategyOptions;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Times one decision, for the numbers of runs that its arguments give, as in 94+33. 94+33+5 has five constraints, and 94+33+0+3 three objectives. */
public final class PlanningTime {
    private static final long WARM_UP_NANOS = 3_000_000_000L;
    private static final int REPEATS = 5;

    private PlanningTime() {}

    public static void main(String[] arguments) throws InterruptedException {
        for (String sizes : arguments) {
            time(sizes, "filter-gei");
            time(sizes, "filter-gei-async");
        }
    }

    private static void time(String sizes, String name) throws InterruptedException {
        StrategyOptions strategy = StrategyOptions.DEFAULT.with("name", name);
        String[] numbers = sizes.split("\\+", -1);
        Optimizer optimizer = Optimizer.of(RandomRuns.study(
                strategy,
                numbers.length > 2 ? Integer.parseInt(numbers[2]) : 0,
                numbers.length > 3 ? Integer.parseInt(numbers[3]) : 1));
        List<Evaluation> history = RandomRuns.of(sizes);
        // The fit starts, as in a study, from that of a history which is one batch shorter.
        Decision.Propose earlier = (Decision.Propose)
                optimizer.next(history.subList(5, history.size() - 1), null, Map.of("low", 3, "high", 3));
        if (strategy.asynchronous()) {
            earlier.proposals()
                    .forEach(run -> history.add(new Evaluation(
                            history.size() + 1,
                            1,
                            run.fidelity(),
                            EvaluationState.RUNNING,
                            run.variables(),
                            Map.of(),
                            null)));
        }
        Map<String, Integer> free = Map.of("low", 1, "high", 1);
        for (long started = System.nanoTime(); System.nanoTime() - started < WARM_UP_NANOS; ) {
            optimizer.next(history, earlier.reasons(), free);
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %s: %.3f s, or %.3f s with no earlier fit to start from%n",
                sizes,
                name,
                medianSeconds(() -> optimizer.next(history, earlier.reasons(), free)),
                medianSeconds(() -> optimizer.next(history, null, free)));
    }

    private static double medianSeconds(Runnable decision) {
        double[] seconds = new double[REPEATS];
        for (int i = 0; i < REPEATS; i++) {
            long started = System.nanoTime();
            decision.run();
            seconds[i] = (System.nanoTime() - started) / 1e9;
        }
        Arrays.sort(seconds);
        return Quantiles.of(seconds, 0.5);
    }
}
