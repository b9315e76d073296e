package io.winnow.cli.progress;

import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The live view of a running study: a progress bar, the runs in flight and the best design or the front. */
final class Panel {

    private static final int MAX_RUNS_SHOWN = 8;

    private Panel() {}

    static List<String> of(StudyDefinition study, StudySummary summary, List<Evaluation> pending, Instant now) {

        List<String> lines = new ArrayList<>(List.of(""));
        lines.add(Screen.bar(done(study, summary, now)) + "  " + SummaryText.used(summary)
                + (summary.revision() > 1 ? ", revision " + summary.revision() : ""));
        List<Evaluation> running = pending.stream()
                .filter(run -> run.state() == EvaluationState.RUNNING)
                .toList();
        running.stream()
                .limit(MAX_RUNS_SHOWN)
                .forEach(run -> lines.add(
                        "running  " + run.evaluation() + " " + run.fidelity() + "  " + Numbers.of(run.variables())));
        if (running.size() > MAX_RUNS_SHOWN) {
            lines.add("running  " + (running.size() - MAX_RUNS_SHOWN) + " more");
        }
        lines.add(
                summary.state() == StudyState.PAUSED
                        ? "paused"
                        : pending.isEmpty()
                                ? "planning the next iteration"
                                : "queued   " + (pending.size() - running.size()));
        lines.addAll(SummaryText.results(summary, false));
        lines.addAll(OutlookText.ahead(summary, now.atZone(ZoneId.systemDefault())));
        return lines;
    }

    /** The share used of whichever limit is nearest. */
    private static double done(StudyDefinition study, StudySummary summary, Instant now) {
        Stop stop = summary.stop();
        double elapsed = (double) Duration.between(summary.submitted(), now).toMillis();
        return DoubleStream.of(
                        share(summary.cost(), stop.cost()),
                        share(summary.iterations(), stop.iterations() == null ? null : stop.iterations() + 1.0),
                        share(summary.evaluations().getOrDefault(study.highest().name(), 0), stop.highFidelityRuns()),
                        share(elapsed, stop.time() == null ? null : stop.time().toMillis()))
                .reduce(0, Math::max);
    }

    private static double share(double used, @Nullable Number limit) {
        return limit == null ? 0 : Math.min(1, used / limit.doubleValue());
    }
}
