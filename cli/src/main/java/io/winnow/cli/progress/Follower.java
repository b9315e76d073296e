package io.winnow.cli.progress;

import static java.util.Objects.requireNonNullElse;

import io.winnow.cli.study.StudyApi;
import io.winnow.model.api.AgainstBaseline;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Numbers;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** Polls a study until it ends, and shows each thing that happens once. */
public final class Follower {
    private static final Duration POLL = Duration.ofMillis(500);

    private static final int PATIENT_POLLS = 6;

    private final StudyApi api;
    private final Screen screen;
    private StudyDefinition study;

    /** 0 until the first summary has come. */
    private int revision;

    /** Every evaluation up to this number has ended and been shown. */
    private int settled;

    private final Map<Integer, Evaluation> seen = new HashMap<>();
    private List<String> warned = List.of();
    private final Map<String, Integer> waited = new HashMap<>();
    private StudyState state = StudyState.RUNNING;
    private int iteration = -1;
    private List<Integer> leaders = List.of();

    public Follower(StudyApi api, StudyDefinition study, Screen screen) {
        this.api = api;
        this.study = study;
        this.screen = screen;
    }

    public StudySummary untilEnd(UUID id) throws InterruptedException {
        for (boolean troubled = false; ; Thread.sleep(POLL.toMillis())) {
            try {
                StudySummary summary = api.summary(id);
                if (summary.revision() != revision && revision > 0) {
                    study = api.definition(id);
                    screen.note("amended: revision " + summary.revision());
                }
                revision = summary.revision();
                show(summary, api.evaluations(id, settled));
                if (summary.state().ended()) {
                    return summary;
                }
                troubled = false;
            } catch (IOException e) {
                if (!troubled) {
                    screen.show(List.of(Causes.of(e) + ". Trying again."), List.of());
                }
                troubled = true;
            }
        }
    }

    private void show(StudySummary summary, List<Evaluation> recent) {
        List<String> lines = new ArrayList<>();
        long imported = recent.stream()
                .filter(run -> run.origin() == Evaluation.Origin.KNOWN && !seen.containsKey(run.evaluation()))
                .count();
        if (imported > 0) {
            lines.add("known runs, at no cost: " + imported);
        }
        for (Evaluation run : recent) {
            boolean known = run.origin() == Evaluation.Origin.KNOWN;
            if (run.iteration() > iteration && !known) {
                iteration = run.iteration();
                lines.add(heading(recent));
            }
            if (!run.equals(seen.put(run.evaluation(), run)) && !known) {
                describe(run).ifPresent(lines::add);
            }
            if (run.evaluation() == settled + 1 && !run.state().pending()) {
                seen.remove(++settled);
            }
        }
        summary.warnings().stream()
                .filter(warning -> !warned.contains(withoutFigures(warning)))
                .forEach(warning -> lines.add("warning: " + warning));
        warned = summary.warnings().stream().map(Follower::withoutFigures).toList();
        if (summary.state() != state && !summary.state().ended()) {
            lines.add(summary.state() == StudyState.PAUSED ? "paused" : "resumed");
        }
        state = summary.state();
        // Only what lasts, since a worker that has just started needs a moment to be heard.
        List<String> waits =
                summary.waiting().stream().map(Follower::withoutFigures).toList();
        waited.keySet().retainAll(waits);
        summary.waiting().stream()
                .filter(reason -> waited.merge(withoutFigures(reason), 1, Integer::sum) == PATIENT_POLLS)
                .forEach(reason -> lines.add("waiting: " + reason));
        news(summary).ifPresent(lines::add);
        List<Evaluation> pending =
                recent.stream().filter(run -> run.state().pending()).toList();
        screen.show(lines, Panel.of(study, summary, pending, Instant.now()));
    }

    /** A line when the best design or the front has changed. */
    private Optional<String> news(StudySummary summary) {
        StudySummary.Best best = summary.best();
        if (best == null) {
            return Optional.empty();
        }
        List<Integer> before = leaders;
        leaders = requireNonNullElse(summary.front(), List.of(best)).stream()
                .map(StudySummary.Best::evaluation)
                .toList();
        if (leaders.equals(before)) {
            return Optional.empty();
        }
        if (summary.front() != null) {
            return Optional.of("  front so far: " + new FrontText(summary).headline());
        }
        return Optional.of("  best so far: " + Numbers.of(best.outputs()) + " at " + Numbers.of(best.variables())
                + (summary.baseline() == null
                        ? ""
                        : " ("
                                + AgainstBaseline.of(
                                                summary,
                                                best,
                                                summary.objective().name())
                                        .words() + ")"));
    }

    /** A warning is the same one while only its figures change. */
    private static String withoutFigures(String warning) {
        return warning.replaceAll("[-\\d.]+", "");
    }

    private String heading(List<Evaluation> recent) {
        return (iteration == 0 ? "initial design: " : "iteration " + iteration + ": ")
                + study.fidelities().stream()
                        .map(fidelity -> recent.stream()
                                        .filter(run -> run.iteration() == iteration
                                                && run.origin() == Evaluation.Origin.PROPOSED
                                                && run.fidelity().equals(fidelity.name()))
                                        .count()
                                + " " + fidelity.name())
                        .collect(Collectors.joining(" + "));
    }

    private static Optional<String> describe(Evaluation run) {
        String label = "  evaluation " + run.evaluation() + " " + run.fidelity() + " ";
        if (run.state().pending()) {
            return Optional.ofNullable(run.failure()).map(cause -> label + "will be tried again: " + cause);
        }
        return Optional.of("  " + SummaryText.of(run));
    }
}
