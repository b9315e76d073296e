package io.winnow.benchmarks;

import io.winnow.benchmarks.families.BestFront;
import io.winnow.benchmarks.families.FrontFamily;
import io.winnow.benchmarks.families.TradeOff;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the share of the hypervolume that Winnow and its peers still miss when the budget is spent, as a median over seeds.
 *
 * <p>Arguments: the peers' file of results, and the last seed.
 */
public final class FrontBench {
    private static final List<String> COLUMNS =
            List.of("floor", "winnow", "4 + 4", "filter-gei", "botorch", "optuna", "useless", "alone");

    private FrontBench() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> peers = Files.readAllLines(Path.of(arguments[0]));
        System.out.println(
                "| Problem | " + String.join(" | ", COLUMNS) + " | over the better peer | useless over alone |");
        double logRatios = 0;
        for (FrontFamily family : FrontFamily.REPORTED) {
            Map<String, Double> medians = medians(family, Integer.parseInt(arguments[1]), peers);
            double ratio = medians.get("winnow") / Math.min(medians.get("botorch"), medians.get("optuna"));
            logRatios += Math.log(ratio) / FrontFamily.REPORTED.size();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2f | %.2f |%n",
                    family.name(),
                    medians.values().stream()
                            .map(share -> String.format(Locale.ROOT, "%.3g%%", 100 * share))
                            .collect(Collectors.joining(" | ")),
                    ratio,
                    medians.get("useless") / medians.get("alone"));
        }
        System.out.printf(Locale.ROOT, "Winnow over the better peer, as a geometric mean: %.2f%n", Math.exp(logRatios));
    }

    private static Map<String, Double> medians(FrontFamily family, int seeds, List<String> peers)
            throws InterruptedException {
        Map<TradeOff, BestFront> truths = new HashMap<>();
        Map<String, List<Double>> shares = new LinkedHashMap<>();
        for (int seed = 1; seed <= seeds; seed++) {
            BestFront truth = truths.computeIfAbsent(family.draw(seed).problem(), BestFront::new);
            for (String column : COLUMNS) {
                double share = switch (column) {
                    case "floor" -> truth.floor(family.budget());
                    case "winnow" -> truth.missing(points(run(family, Name.FILTER_GEI_ASYNC, 1, seed)));
                    case "4 + 4" -> truth.missing(points(run(family, Name.FILTER_GEI_ASYNC, 4, seed)));
                    case "filter-gei" -> truth.missing(points(run(family, Name.FILTER_GEI, 4, seed)));
                    case "useless" -> truth.missing(points(run(family.useless(), Name.FILTER_GEI_ASYNC, 1, seed)));
                    case "alone" -> truth.missing(points(run(family.alone(), Name.FILTER_GEI_ASYNC, 1, seed)));
                    default ->
                        stored(peers, column + "," + family.name() + "," + seed + ",")
                                .map(truth::missing)
                                .orElse(Double.NaN);
                };
                shares.computeIfAbsent(column, key -> new ArrayList<>()).add(share);
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        shares.forEach((column, all) -> medians.put(
                column,
                Quantiles.of(
                        all.stream()
                                .mapToDouble(share -> share)
                                .filter(Double::isFinite)
                                .sorted()
                                .toArray(),
                        0.5)));
        return medians;
    }

    /** Empty for a seed that the peer has not run. */
    private static Optional<List<double[]>> stored(List<String> lines, String key) {
        return lines.stream()
                .filter(one -> one.startsWith(key))
                .findFirst()
                .map(line -> Stream.of(line.substring(key.length()).split(" ", -1))
                        .filter(point -> !point.isEmpty())
                        .map(point -> Arrays.stream(point.split(":", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList());
    }

    static BenchRun run(FrontFamily family, Name strategy, int slots, long seed) throws InterruptedException {
        Problem problem = FrontProblems.of(family.draw(seed)).with(StrategyOptions.DEFAULT.withName(strategy), seed);
        return new Simulation(problem, new Farm(Map.of("low", slots, "high", slots))).run();
    }

    static List<double[]> points(BenchRun run) {
        return run.front().stream()
                .map(member -> member.outputs().entrySet().stream()
                        .filter(output -> output.getKey().startsWith("f"))
                        .mapToDouble(Map.Entry::getValue)
                        .toArray())
                .toList();
    }
}
