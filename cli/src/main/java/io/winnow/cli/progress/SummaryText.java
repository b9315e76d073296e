package io.winnow.cli.progress;

import io.winnow.model.api.AgainstBaseline;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Json;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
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
        lines.addAll(results(study, true));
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
            lines.add(String.format(
                    row,
                    study.id(),
                    Words.of(study.state()),
                    Numbers.of(study.cost()) + (budget == null ? "" : " of " + Numbers.of(budget)),
                    bestInBrief(study),
                    study.name()));
        }
        return studies.isEmpty() ? "There are no studies yet." : String.join("\n", lines);
    }

    private static String bestInBrief(StudySummary study) {
        StudySummary.Best best = study.best();
        if (best == null) {
            return study.nearest() == null ? "none yet" : "none feasible";
        }
        FrontText front = new FrontText(study);
        String objective = study.objective().name();
        return front.isEmpty()
                ? objective + "=" + AgainstBaseline.of(study, best, objective).brief()
                : "front of " + front.size();
    }

    static String used(StudySummary study) {
        String runs = study.evaluations().entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(" + "));
        return runs + " runs, cost " + Numbers.of(study.cost()) + ", iteration " + study.iterations();
    }

    /** @param whole whether to list the members of a front, for which a live view has no room */
    static List<String> results(StudySummary study, boolean whole) {
        List<String> lines = new ArrayList<>();
        FrontText front = new FrontText(study);
        if (front.isEmpty()) {
            lines.addAll(best(study));
        } else {
            lines.add("front    " + front.headline());
            lines.addAll(whole ? front.table() : List.of());
            lines.addAll(front.extremes());
        }
        StudySummary.Best baseline = study.baseline();
        if (baseline != null) {
            lines.add("baseline " + Numbers.of(baseline.outputs()) + "  (evaluation " + baseline.evaluation() + ")"
                    + (baseline.broken().isEmpty() ? "" : ", which breaks " + String.join("; ", baseline.broken())));
        }
        return lines;
    }

    private static List<String> best(StudySummary study) {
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
        if (study.baseline() != null) {
            lines.add("change   "
                    + AgainstBaseline.of(study, best, study.objective().name()).words());
        }
        lines.add("design   " + Numbers.of(best.variables()));
        return lines;
    }
}
