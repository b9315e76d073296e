package io.winnow.benchmarks;

import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import io.winnow.model.text.Words;
import java.util.List;

/**
 * Prints a digest of every decision of each strategy on a spread of problems, with the reasons in full. Two builds that
 * print the same on one machine decide the same to the last bit.
 */
public final class HistoryDigests {
    private static final List<String> FOR_EVERY_STRATEGY = List.of("forrester-a", "hartmann3");
    private static final List<Name> FOR_ANY_STUDY = List.of(Name.FILTER_GEI, Name.FILTER_GEI_ASYNC, Name.RANDOM);

    private HistoryDigests() {}

    public static void main(String[] args) throws InterruptedException {
        for (String problem : FOR_EVERY_STRATEGY) {
            for (Name strategy : Name.values()) {
                print(Problem.named(problem), strategy);
            }
        }
        for (Problem problem : DesignProblems.ALL) {
            for (Name strategy : problem.study().fidelities().size() > 2 ? FOR_ANY_STUDY : List.of(Name.values())) {
                print(problem, strategy);
            }
        }
    }

    private static void print(Problem problem, Name strategy) throws InterruptedException {
        StringBuilder decisions = new StringBuilder();
        BenchRun run = new Simulation(problem.with(problem.study().strategy().withName(strategy), 1), Farm.DEFAULT)
                .run(batch -> decisions.append(Json.MAPPER.writeValueAsString(batch)));
        System.out.printf(
                "%-28s %-17s %4d iterations  %s%n",
                problem.name(), Words.of(strategy), run.iterations(), Sha256.of(decisions.toString()));
    }
}
