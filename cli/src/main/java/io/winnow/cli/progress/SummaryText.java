package io.winnow.cli.progress;

import static java.util.Objects.requireNonNull;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Json;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

public final class SummaryText {
    private SummaryText() {}

    public static String of(StudySummary study) {
        List<String> lines = new ArrayList<>();
        String reason = study.stopReason() == null
                ? ""
                : " (stop: " + Json.MAPPER.convertValue(study.stopReason(), String.class) + ")";
        lines.add("study    " + study.name() + "  " + study.id());
        lines.add("state    " + Words.of(study.state()) + reason);
        if (study.revision() > 1) {
            lines.add("revision " + study.revision());
        }
        lines.add("used     " + used(study));
        lines.addAll(best(study));
        lines.addAll(OutlookText.all(study, ZonedDateTime.now(ZoneId.systemDefault())));
        study.waiting().forEach(wait -> lines.add("waiting  " + wait));
        study.warnings().forEach(warning -> lines.add("warning  " + warning));
        if (study.error() != null) {
            lines.add("error    " + study.error());
        }
        return String.join("\n", lines);
    }

    public static String of(Evaluation run) {
        String detail = run.failure() != null ? run.failure() : Numbers.of(run.outputs());
        return "evaluation " + run.evaluation() + " " + run.fidelity() + " " + Words.of(run.state())
                + (run.excluded() ? " (excluded)" : "") + (detail.isEmpty() ? "" : ": " + detail);
    }

    /** A further line for a summary, if there are any. */
    public static String excluded(List<Integer> evaluations) {
        return evaluations.isEmpty()
                ? ""
                : "\nexcluded " + (evaluations.size() == 1 ? "evaluation " : "evaluations ")
                        + Words.list(evaluations.stream().map(String::valueOf).toList());
    }

    /** A line for each study. */
    public static String of(List<StudySummary> studies) {
        String row = "%-36s  %-9s  %-14s  %-22s  %s";
        List<String> lines = new ArrayList<>(List.of(String.format(row, "ID", "STATE", "COST", "BEST", "NAME")));
        for (StudySummary study : studies) {
            Double budget = study.stop().cost();
            StudySummary.Best best = study.best();
            String objective = study.objective().name();
            lines.add(String.format(
                    row,
                    study.id(),
                    Words.of(study.state()),
                    Numbers.of(study.cost()) + (budget == null ? "" : " of " + Numbers.of(budget)),
                    best == null
                            ? study.nearest() == null ? "none yet" : "none feasible"
                            : Numbers.of(Map.of(
                                    objective,
                                    best.estimate() == null
                                            ? requireNonNull(best.outputs().get(objective))
                                            : best.estimate().mean())),
                    study.name()));
        }
        return studies.isEmpty() ? "There are no studies yet." : String.join("\n", lines);
    }

    static String used(StudySummary study) {
        String runs = study.evaluations().entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(" + "));
        return runs + " runs, cost " + Numbers.of(study.cost()) + ", iteration " + study.iterations();
    }

    static List<String> best(StudySummary study) {
        StudySummary.Best best = study.best();
        StudySummary.Nearest nearest = study.nearest();
        if (best == null) {
            return nearest == null
                    ? List.of("best     none yet")
                    : List.of(
                            "best     none is feasible",
                            "nearest  " + Numbers.of(nearest.outputs()) + "  (evaluation " + nearest.evaluation() + ")",
                            "breaks   " + String.join("; ", nearest.broken()),
                            "design   " + Numbers.of(nearest.variables()));
        }
        List<String> lines = new ArrayList<>();
        lines.add("best     " + Numbers.of(best.outputs()) + "  (evaluation " + best.evaluation() + ")");
        if (best.estimate() != null) {
            lines.add("estimate " + study.objective().name() + "="
                    + Numbers.of(best.estimate().mean()) + " with a standard deviation of "
                    + Numbers.of(best.estimate().deviation()));
        }
        lines.add("design   " + Numbers.of(best.variables()));
        return lines;
    }
}
