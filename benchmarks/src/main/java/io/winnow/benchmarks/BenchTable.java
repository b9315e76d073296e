package io.winnow.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Results as a text table, with a row for each problem and strategy. */
public final class BenchTable {
    private static final List<String> HEADINGS =
            List.of("problem", "strategy", "reached", "iterations", "HF runs", "LF runs", "cost", "time", "best");
    private static final int TEXT_COLUMNS = 2;
    private static final String NONE = "-";

    private BenchTable() {}

    public static String render(List<BenchResult> results) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        results.forEach(result -> rows.add(row(result)));
        int[] widths = new int[HEADINGS.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                text.append(i == 0 ? "" : "  ").append(i < TEXT_COLUMNS ? row.get(i) + padding : padding + row.get(i));
            }
            text.append('\n');
        }
        return text + "\nEach figure is the median (mean) over all seeds, whether they reached the target or not.\n"
                + (results.stream().anyMatch(result -> result.study().multiObjective())
                        ? "With several objectives, best is the hypervolume.\n"
                        : "");
    }

    private static List<String> row(BenchResult result) {
        List<BenchRun> runs = result.runs();
        long reached = runs.stream().filter(BenchRun::reached).count();
        double[] best = runs.stream()
                .map(run -> run.hypervolume() != null || run.best() == null
                        ? run.hypervolume()
                        : (Double) run.best().value(result.study().objective()))
                .filter(Objects::nonNull)
                .mapToDouble(value -> value)
                .toArray();
        String high = result.study().highest().name();
        String low = result.study().fidelities().get(0).name();
        return List.of(
                result.problem(),
                result.strategy(),
                result.judged() ? reached + "/" + runs.size() : NONE,
                summary(runs, BenchRun::iterations),
                summary(runs, run -> run.evaluations().getOrDefault(high, 0)),
                low.equals(high)
                        ? NONE
                        : summary(
                                runs,
                                run -> run.evaluations().entrySet().stream()
                                        .filter(count -> !count.getKey().equals(high))
                                        .mapToInt(Map.Entry::getValue)
                                        .sum()),
                summary(runs, BenchRun::cost),
                summary(runs, BenchRun::time),
                summary(best, "%.5g (%.5g)"));
    }

    private static String summary(List<BenchRun> runs, ToDoubleFunction<BenchRun> figure) {
        return summary(runs.stream().mapToDouble(figure).toArray(), "%.1f (%.1f)");
    }

    private static String summary(double[] values, String format) {
        if (values.length == 0) {
            return NONE;
        }
        Arrays.sort(values);
        return String.format(
                Locale.ROOT,
                format,
                Quantiles.of(values, 0.5),
                Arrays.stream(values).average().orElseThrow());
    }
}
