package io.winnow.cli.progress;

import io.winnow.model.api.Outlook;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import io.winnow.model.text.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A study's usage and outlook, in lines. The summary of an older coordinator has neither, and gives none. */
final class OutlookText {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("EEE d MMM HH:mm z", Locale.ENGLISH);

    private OutlookText() {}

    static List<String> all(StudySummary study, ZonedDateTime now) {
        List<String> lines = new ArrayList<>(solverTime(study));
        lines.addAll(ratios(study));
        lines.addAll(lastGain(study));
        lines.addAll(ahead(study, now));
        return lines;
    }

    private static List<String> solverTime(StudySummary study) {
        Map<String, Double> usage = study.usage();
        return usage == null || usage.values().stream().allMatch(seconds -> seconds == 0)
                ? List.of()
                : List.of("solvers  "
                        + usage.entrySet().stream()
                                .map(used -> time(used.getValue()) + " " + used.getKey())
                                .collect(Collectors.joining(" + ")));
    }

    private static List<String> ratios(StudySummary study) {
        Outlook outlook = study.outlook();
        if (outlook == null) {
            return List.of();
        }
        List<Map.Entry<String, Outlook.Cost>> costs =
                List.copyOf(outlook.costs().entrySet());
        String high = costs.get(costs.size() - 1).getKey();
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, Outlook.Cost> cost : costs.subList(0, costs.size() - 1)) {
            Double measured = cost.getValue().measuredRatio();
            if (measured != null) {
                lines.add("ratio    a " + cost.getKey() + " run costs " + Numbers.roughly(measured) + " of a " + high
                        + " run as measured, and "
                        + Numbers.roughly(cost.getValue().statedRatio()) + " as stated");
            }
        }
        return lines;
    }

    private static List<String> lastGain(StudySummary study) {
        Outlook.LastGain gain = study.outlook() == null ? null : study.outlook().lastGain();
        if (gain == null || gain.runsSince() == 0) {
            return List.of();
        }
        Double tolerance = study.stop().tolerance();
        return List.of("gain     none"
                + (tolerance == null || tolerance == 0 ? "" : " of " + Numbers.of(tolerance) + " or more")
                + " in " + gain.runsSince() + " high-fidelity run" + (gain.runsSince() == 1 ? "" : "s")
                + " since evaluation " + gain.evaluation());
    }

    /** The expected gain and the finish. */
    static List<String> ahead(StudySummary study, ZonedDateTime now) {
        Outlook outlook = study.outlook();
        List<String> lines = new ArrayList<>();
        if (outlook == null) {
            return lines;
        }
        if (outlook.expectedGain() != null) {
            lines.add("expected a gain of " + Numbers.roughly(outlook.expectedGain()) + " in "
                    + (study.objectives() == null ? study.objective().name() : "hypervolume")
                    + " from one more high-fidelity run"
                    + (study.state().ended() ? ", at the last iteration" : ""));
        }
        Outlook.Finish finish = outlook.finish();
        if (finish != null) {
            boolean sooner = study.stop().target() != null || study.stop().stall() != null;
            lines.add("finish   " + (finish.rule() == StopReason.TIME ? "in " : "in about ")
                    + wait(now.toInstant(), finish.time()) + ", "
                    + MOMENT.format(finish.time().atZone(now.getZone())) + (sooner ? ", or sooner" : ""));
        } else if (outlook.finishUnknown() != null) {
            lines.add("finish   unknown, since " + outlook.finishUnknown());
        }
        return lines;
    }

    private static String wait(Instant now, Instant then) {
        double seconds = (double) Math.max(0, Duration.between(now, then).toSeconds());
        return seconds < 2 * 86_400 ? time(seconds) : tenths(seconds / 86_400) + " days";
    }

    private static String time(double seconds) {
        return seconds < 60
                ? Numbers.roughly(seconds) + " s"
                : seconds < 3600 ? Math.round(seconds / 60) + " min" : tenths(seconds / 3600) + " h";
    }

    private static String tenths(double value) {
        return Numbers.of(Math.rint(value * 10) / 10);
    }
}
