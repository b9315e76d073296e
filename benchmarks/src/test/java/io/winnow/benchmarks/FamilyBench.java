package io.winnow.benchmarks;

import io.winnow.benchmarks.families.Family;
import io.winnow.benchmarks.families.Instance;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Winnow on the families, and prints a line for each run in the form that the peers' results have: who ran, the
 * family, the seed, and then the cost, time and regret of each new best value.
 *
 * <p>Arguments: the entrant, the families ({@code reported}, or of those the {@code small} or the {@code large}; {@code tuning}; or names with commas), the first seed, and
 * the last.
 */
public final class FamilyBench {
    private FamilyBench() {}

    public static void main(String[] arguments) throws InterruptedException {
        for (long seed = Long.parseLong(arguments[2]); seed <= Long.parseLong(arguments[3]); seed++) {
            for (Family family : families(arguments[1])) {
                long began = System.nanoTime();
                String steps = run(arguments[0], family.draw(seed), seed);
                System.out.println(String.join(",", arguments[0], family.name(), "" + seed, steps));
                System.err.printf("%s %d in %.1f s%n", family.name(), seed, (System.nanoTime() - began) / 1e9);
            }
        }
    }

    static List<Family> families(String names) {
        return switch (names) {
            case "reported" -> Family.REPORTED;
            case "small", "large" ->
                Family.REPORTED.stream()
                        .filter(family -> (family.dimension() >= 30) == names.equals("large"))
                        .toList();
            case "tuning" -> Family.TUNING;
            default -> Stream.of(names.split(",", -1)).map(Family::named).toList();
        };
    }

    /** The plain baseline has the same model and the same small start, and then only EI for its cost. */
    private static StrategyOptions strategy(String entrant, Family family) {
        return switch (entrant) {
            case "winnow", "winnow-4+4" -> StrategyOptions.DEFAULT.withName(Name.FILTER_GEI_ASYNC);
            case "filter-gei" -> StrategyOptions.DEFAULT;
            case "plain" ->
                StrategyOptions.DEFAULT
                        .withName(Name.AUGMENTED_EI)
                        .with("initialHigh", "2")
                        .with("initialLow", "" + Math.round((family.dimension() + 1) * 0.2 / family.lowCost()));
            default -> throw new IllegalArgumentException("There is no entrant '" + entrant + "'");
        };
    }

    private static String run(String entrant, Instance instance, long seed) throws InterruptedException {
        Problem problem = FamilyProblems.of(instance).with(strategy(entrant, instance.family()), seed);
        Map<Double, Double> regrets = new HashMap<>();
        Solver watched = (fidelity, evaluation, design) -> {
            Map<String, Double> outputs =
                    problem.solver().run(fidelity, evaluation, design).orElseThrow();
            regrets.put(outputs.get(FamilyProblems.OBJECTIVE), outputs.get("regret"));
            return Optional.of(outputs);
        };
        int slots = entrant.endsWith("4+4") ? 4 : 1;
        BenchRun run = new Simulation(
                        new Problem(problem.study(), watched),
                        new Farm(Map.of("low", slots, FamilyProblems.HIGH, slots)))
                .run();
        return run.improvements().stream()
                .map(step -> String.format(
                        Locale.ROOT, "%.4g:%.4g:%.3g", step.cost(), step.time(), regrets.get(step.value())))
                .collect(Collectors.joining(" "));
    }
}
