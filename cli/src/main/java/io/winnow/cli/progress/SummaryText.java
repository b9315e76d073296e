package io.winnow.cli.progress;

import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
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
        lines.add("used     " + used(study));
        lines.addAll(best(study));
        study.warnings().forEach(warning -> lines.add("warning  " + warning));
        if (study.error() != null) {
            lines.add("error    " + study.error());
        }
        return String.join("\n", lines);
    }

    static String used(StudySummary study) {
        String runs = study.evaluations().entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(" + "));
        return runs + " runs, cost " + Numbers.of(study.cost()) + ", iteration " + study.iterations();
    }

    static List<String> best(StudySummary study) {
        StudySummary.Best best = study.best();
        return best == null
                ? List.of("best     none yet")
                : List.of(
                        "best     " + Numbers.of(best.outputs()) + "  (evaluation " + best.evaluation() + ")",
                        "design   " + Numbers.of(best.variables()));
    }
}
