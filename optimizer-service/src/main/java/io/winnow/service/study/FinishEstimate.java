package io.winnow.service.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.Outlook;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.study.RunRecords.Count;
import io.winnow.service.study.RunRecords.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * When a running study will meet a stop rule, if it goes on as it has. The runs that are left are those that the nearest
 * rule allows, in the mix of fidelities so far. They take the time that its {@link Pace} gives, but no less than the live
 * slots need.
 */
record FinishEstimate(
        StudyDefinition study,
        Instant submitted,
        int iterations,
        RunRecords.Timing timing,
        List<Count> counts,
        List<Span> spans) {
    /** Of each fidelity that has runs left. */
    private static final int LEAST_RUNS = 2;

    private static final Duration LEAST_STEP = Duration.ofMinutes(1);

    /** A budget that stands for "no limit" gives no date. */
    private static final Duration HORIZON = Duration.ofDays(3650);

    /** One of the two is null, or both for a study that has ended. */
    record Answer(Outlook.@Nullable Finish finish, @Nullable String unknown) {
        static Answer unknown(String why) {
            return new Answer(null, why);
        }
    }

    /** @param rounds how many times over the runs of the mix it still allows */
    private record Nearest(StopReason rule, double rounds) {}

    Answer at(Instant now, ToIntFunction<Fidelity> liveSlots) {
        Stop stop = study.stop();
        Outlook.Finish deadline =
                stop.time() == null ? null : new Outlook.Finish(submitted.plus(stop.time()), StopReason.TIME);
        if (stop.cost() == null && stop.highFidelityRuns() == null && stop.iterations() == null) {
            return new Answer(deadline, null);
        }
        Nearest nearest = nearest();
        if (nearest == null) {
            return Answer.unknown("too few runs have been planned");
        }
        Duration step = step();
        Pace pace = spans.isEmpty() ? new Pace(now, 1) : Pace.of(spans, step);
        // It is reckoned from the last start or end of a run, so it stands still between them. A delay moves it in
        // steps.
        Instant from = pace.latest()
                .plus(step.multipliedBy(
                        Math.max(0, Duration.between(pace.latest(), now).dividedBy(step))));
        double work = 0;
        double least = 0;
        for (Fidelity fidelity : study.fidelities()) {
            double unstarted = count(fidelity).queued() + nearest.rounds() * mix(fidelity);
            List<Span> running = spans.stream()
                    .filter(span -> span.end() == null && span.fidelity().equals(fidelity.name()))
                    .toList();
            if (unstarted == 0 && running.isEmpty()) {
                continue;
            }
            if (fidelity.external()) {
                return Answer.unknown("the results of fidelity " + fidelity.name() + " come from outside");
            }
            int slots = unstarted == 0 ? running.size() : liveSlots.applyAsInt(fidelity);
            if (slots == 0) {
                return Answer.unknown("no worker can run fidelity " + fidelity.name());
            }
            if (timing.of(fidelity).runs() < LEAST_RUNS) {
                return Answer.unknown("too few " + fidelity.name() + " runs have been timed");
            }
            double each = secondsPerRun(fidelity);
            double left = unstarted * each;
            least = Math.max(least, unstarted > 0 ? each : 0);
            for (Span span : running) {
                double rest = Math.max(0, each - Pace.seconds(span.start(), from));
                left += rest;
                least = Math.max(least, rest);
            }
            work += left;
            least = Math.max(least, left / Math.min(slots, requireNonNullElse(fidelity.parallel(), slots)));
        }
        double seconds = Math.max(least, work / pace.busySlots());
        if (!(seconds < (double) HORIZON.toSeconds())) {
            return deadline == null ? Answer.unknown("it is more than ten years away") : new Answer(deadline, null);
        }
        Instant end = from.plusSeconds(Math.round(seconds)).truncatedTo(ChronoUnit.SECONDS);
        Instant time = end.isBefore(now) ? from.plus(step).truncatedTo(ChronoUnit.SECONDS) : end;
        return new Answer(
                deadline != null && !time.isBefore(deadline.time())
                        ? deadline
                        : new Outlook.Finish(time, nearest.rule()),
                null);
    }

    /** Null while the runs so far do not show what the later ones will be. */
    private @Nullable Nearest nearest() {
        Stop stop = study.stop();
        Fidelity high = study.highest();
        if (mix(high) == 0) {
            return null;
        }
        Map<StopReason, Double> rounds = new EnumMap<>(StopReason.class);
        if (stop.cost() != null) {
            double left = stop.cost() - cost(fidelity -> count(fidelity).charged());
            rounds.put(StopReason.COST, left < high.cost() * (1 - 1e-9) ? 0 : left / cost(this::mix));
        }
        if (stop.highFidelityRuns() != null) {
            double left = stop.highFidelityRuns() - count(high).charged();
            rounds.put(StopReason.HIGH_FIDELITY_RUNS, left / mix(high));
        }
        if (stop.iterations() != null) {
            double left = stop.iterations() - iterations;
            if (left > 0 && iterations == 0) {
                return null;
            }
            double costOfOne = cost(fidelity -> count(fidelity).searching()) / Math.max(1, iterations);
            rounds.put(StopReason.ITERATIONS, left * costOfOne / cost(this::mix));
        }
        return rounds.entrySet().stream()
                .min(Map.Entry.comparingByValue())
                .map(rule -> new Nearest(rule.getKey(), Math.max(0, rule.getValue())))
                .orElseThrow();
    }

    /** The runs of the search, once it has made a few of the highest fidelity. Until then, all runs. */
    private int mix(Fidelity fidelity) {
        return count(study.highest()).searching() >= LEAST_RUNS
                ? count(fidelity).searching()
                : count(fidelity).charged();
    }

    private double cost(ToIntFunction<Fidelity> runs) {
        return study.fidelities().stream()
                .mapToDouble(fidelity -> runs.applyAsInt(fidelity) * fidelity.cost())
                .sum();
    }

    private Count count(Fidelity fidelity) {
        return counts.stream()
                .filter(count -> count.fidelity().equals(fidelity.name()))
                .findAny()
                .orElseGet(() -> new Count(fidelity.name(), 0, 0, 0));
    }

    /** For which it holds a slot, in all its attempts. */
    private double secondsPerRun(Fidelity fidelity) {
        RunRecords.Times times = timing.of(fidelity);
        return MeasuredCosts.toMillis(times.held() / Math.max(1, times.runs()));
    }

    /** A run of the slowest fidelity. A study that has been quiet for longer is held up. */
    private Duration step() {
        double slowest = study.fidelities().stream()
                .mapToDouble(this::secondsPerRun)
                .max()
                .orElse(0);
        return Duration.ofSeconds(Math.max(LEAST_STEP.toSeconds(), (long) Math.ceil(slowest)));
    }
}
