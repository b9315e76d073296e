package io.winnow.benchmarks;

import io.winnow.benchmarks.BenchRun.Best;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Results as CSV, with a row for each run and a column of counts for each fidelity. */
public final class BenchCsv {
    private BenchCsv() {}

    public static String render(List<BenchResult> results) {
        List<String> fidelities = results.stream()
                .flatMap(result -> result.runs().stream())
                .flatMap(run -> run.evaluations().keySet().stream())
                .distinct()
                .toList();
        List<Object> headings = new ArrayList<>(
                List.of("problem", "strategy", "seed", "reached", "iterations", "time", "cost", "failed", "best"));
        fidelities.forEach(fidelity -> headings.add("evaluations_" + fidelity));
        boolean fronts = results.stream().anyMatch(result -> result.study().multiObjective());
        if (fronts) {
            headings.add("hypervolume");
        }
        StringBuilder text = new StringBuilder(line(headings));
        for (BenchResult result : results) {
            for (BenchRun run : result.runs()) {
                Best best = run.best();
                List<Object> row = new ArrayList<>(List.of(
                        result.problem(),
                        result.strategy(),
                        run.seed(),
                        run.reached(),
                        run.iterations(),
                        run.time(),
                        run.cost(),
                        run.failed(),
                        best == null ? "" : best.value(result.study().objective())));
                fidelities.forEach(fidelity -> row.add(run.evaluations().getOrDefault(fidelity, 0)));
                if (fronts) {
                    row.add(run.hypervolume() == null ? "" : run.hypervolume());
                }
                text.append(line(row));
            }
        }
        return text.toString();
    }

    private static String line(List<Object> cells) {
        return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
    }
}
