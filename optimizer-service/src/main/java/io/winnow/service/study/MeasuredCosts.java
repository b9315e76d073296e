package io.winnow.service.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.Outlook;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the costs that a study states against what its runs have taken. */
record MeasuredCosts(Map<String, Outlook.Cost> byFidelity, List<String> warnings) {
    /** Run times vary between designs and machines, so a smaller factor between the two ratios is no news. */
    private static final double FAR_APART = 3;

    private static final int LEAST_RUNS_TO_WARN = 3;

    /** A shorter run is mostly the start of its process. */
    private static final double LEAST_SECONDS_TO_WARN = 2;

    static MeasuredCosts of(StudyDefinition study, RunRecords.Timing timing) {
        Fidelity highest = study.highest();
        Double highSeconds = mean(timing.of(highest));
        Map<String, Outlook.Cost> costs = new LinkedHashMap<>();
        for (Fidelity fidelity : study.fidelities()) {
            Double seconds = mean(timing.of(fidelity));
            costs.put(
                    fidelity.name(),
                    new Outlook.Cost(
                            timing.of(fidelity).successes(),
                            seconds,
                            cores(fidelity),
                            fidelity.cost() / highest.cost(),
                            seconds == null || highSeconds == null || highSeconds == 0
                                    ? null
                                    : seconds * cores(fidelity) / (highSeconds * cores(highest))));
        }
        Outlook.Cost high = requireNonNull(costs.get(highest.name()));
        List<String> warnings = new ArrayList<>();
        costs.forEach((name, cost) -> {
            Double measured = cost.measuredRatio();
            if (measured != null
                    && Math.max(measured / cost.statedRatio(), cost.statedRatio() / measured) > FAR_APART
                    && Math.min(cost.runs(), high.runs()) >= LEAST_RUNS_TO_WARN
                    && Math.max(requireNonNull(cost.seconds()), requireNonNull(high.seconds()))
                            >= LEAST_SECONDS_TO_WARN) {
                warnings.add("A '" + name + "' run takes " + Numbers.roughly(measured) + " times the "
                        + (cost.cores() == high.cores() ? "time" : "core time") + " of a '" + highest.name()
                        + "' run, but their costs say " + Numbers.roughly(cost.statedRatio())
                        + ". The optimizer goes by the costs, so amend them if they stand for time.");
            }
        });
        return new MeasuredCosts(costs, warnings);
    }

    private static @Nullable Double mean(RunRecords.Times times) {
        return times.successes() == 0 ? null : toMillis(times.successful() / times.successes());
    }

    static double toMillis(double seconds) {
        return Math.rint(seconds * 1000) / 1000;
    }

    /** A scheduler gives each node one task, and each task one core, unless it is asked for more. */
    private static long cores(Fidelity fidelity) {
        Resources asked = requireNonNullElse(fidelity.resources(), Resources.NONE);
        long tasks = requireNonNullElse(asked.tasks(), requireNonNullElse(asked.nodes(), 1));
        return tasks * requireNonNullElse(asked.cpusPerTask(), 1);
    }
}
