package io.winnow.service.fleet;

import io.winnow.service.runtime.Settings;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.workers.Workers;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Notices when no worker at all is heard, which points to the network or the database and not to the workers. The first
 * one back must not be given the lapsed runs of the others, who are about to speak too.
 */
@Component
class PartitionDetector {
    private static final int HEARTBEATS = 3;

    private final Workers workers;
    private final Attempts attempts;
    private final InstantSource clock;
    private final Duration patience;
    private volatile Instant lastNoticed = Instant.EPOCH;

    PartitionDetector(Workers workers, Attempts attempts, InstantSource clock, Settings settings) {
        this.workers = workers;
        this.attempts = attempts;
        this.clock = clock;
        this.patience = settings.heartbeat().multipliedBy(HEARTBEATS);
    }

    @Scheduled(fixedDelay = DatabaseUptime.SWEEP_MILLIS)
    void listen() {
        if (!workers.anySeenSince(clock.instant().minus(patience))) {
            lastNoticed = clock.instant();
        }
    }

    /** Whether the evaluation should wait a little for the worker that last had it. */
    boolean holds(EvaluationRow evaluation) {
        return evaluation.started()
                && lastNoticed.plus(patience).isAfter(clock.instant())
                && attempts.existsByEvaluationIdAndReportedFalse(evaluation.id());
    }
}
