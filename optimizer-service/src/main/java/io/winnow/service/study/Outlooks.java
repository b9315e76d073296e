package io.winnow.service.study;

import io.winnow.model.api.Outlook;
import io.winnow.model.api.StudyState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.optimizer.budget.Stall;
import io.winnow.service.workers.LiveSlots;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/**
 * Makes the usage and the {@link Outlook} of a summary. They take a pass over the study's runs, so a long study keeps
 * its reading for a time in proportion to its length, unless a person changes it or it finds a better design.
 */
@Component
class Outlooks {
    private static final int STUDIES_KEPT = 1000;

    /** A second for so many runs, rounded down. A shorter study is read each time. */
    private static final int RUNS_PER_SECOND_KEPT = 2000;

    /** For a study that has ended, which only a report from a lost worker can change unnoticed. */
    private static final Duration SETTLED = Duration.ofMinutes(1);

    record Figures(Map<String, Double> usage, Outlook outlook, List<String> warnings) {}

    /** @param version only of a study that has ended, since each iteration raises it */
    private record Key(
            StudyState state,
            int revision,
            int edits,
            int best,
            double hypervolume,
            @Nullable Long version) {}

    /** @param finish null unless the study is running */
    private record Reading(
            Key key,
            Instant expires,
            Map<String, Double> usage,
            MeasuredCosts costs,
            Stall stall,
            @Nullable FinishEstimate finish) {}

    private final ConcurrentLruCache<UUID, AtomicReference<Reading>> readings =
            new ConcurrentLruCache<>(STUDIES_KEPT, id -> new AtomicReference<>());
    private final RunRecords records;
    private final Evaluations evaluations;
    private final LiveSlots liveSlots;
    private final InstantSource clock;

    Outlooks(RunRecords records, Evaluations evaluations, LiveSlots liveSlots, InstantSource clock) {
        this.records = records;
        this.evaluations = evaluations;
        this.liveSlots = liveSlots;
        this.clock = clock;
    }

    /** @param expectedGain that of its latest iteration */
    Figures of(StudyRow stored, StudyDefinition study, BestDesigns.BestOrNearest found, @Nullable Double expectedGain) {
        Instant now = clock.instant();
        int runs = evaluations.total(stored.id());
        Reading reading;
        // Those who ask while a long study is being read wait for that reading.
        synchronized (readings.get(stored.id())) {
            reading = reading(stored, study, found, runs, now);
        }
        FinishEstimate.Answer finish = reading.finish() == null
                ? new FinishEstimate.Answer(null, stored.state().ended() ? null : "the study is paused")
                : reading.finish()
                        .at(
                                now,
                                fidelity -> liveSlots.count(
                                        study.pool(), fidelity.name(), WorkerFeatures.neededBy(study, fidelity)));
        Stall stall = reading.stall();
        return new Figures(
                reading.usage(),
                new Outlook(
                        reading.costs().byFidelity(),
                        stall.lastGain() == 0 ? null : new Outlook.LastGain(stall.lastGain(), stall.runs()),
                        // With no run since its problem or its best result was changed, that model is out of date.
                        runs > stored.stallAfter() ? expectedGain : null,
                        finish.finish(),
                        finish.unknown()),
                reading.costs().warnings());
    }

    private Reading reading(
            StudyRow stored, StudyDefinition study, BestDesigns.BestOrNearest found, int runs, Instant now) {
        UUID id = stored.id();
        boolean ended = stored.state().ended();
        Key key = new Key(
                stored.state(),
                stored.revision(),
                stored.edits(),
                found.best() == null ? 0 : found.best().evaluation(),
                found.front() == null ? 0 : found.front().hypervolume(),
                ended ? stored.version() : null);
        AtomicReference<Reading> slot = readings.get(id);
        Reading kept = slot.get();
        if (kept != null && kept.key().equals(key) && now.isBefore(kept.expires())) {
            return kept;
        }
        Duration keep = ended && !records.anyLeased(id) ? SETTLED : Duration.ofSeconds(runs / RUNS_PER_SECOND_KEPT);
        RunRecords.Timing timing = records.timing(stored, study);
        Reading reading = new Reading(
                key,
                keep.isZero() ? Instant.MIN : now.plus(keep),
                timing.usage(),
                MeasuredCosts.of(study, timing),
                stall(stored, study, found),
                stored.running()
                        ? new FinishEstimate(
                                study,
                                stored.submitted(),
                                Math.max(0, stored.iteration()),
                                timing,
                                records.counts(id),
                                records.spans(id))
                        : null);
        slot.set(reading);
        return reading;
    }

    private Stall stall(StudyRow stored, StudyDefinition study, BestDesigns.BestOrNearest found) {
        List<Stall.Run> runs = records.decided(stored.id(), study.highest());
        return found.front() == null
                ? Stall.of(study.stop(), runs, stored.stallAfter(), found.estimates())
                : Stall.ofFront(
                        study.stop(), runs, stored.stallAfter(), found.front().ranks());
    }
}
