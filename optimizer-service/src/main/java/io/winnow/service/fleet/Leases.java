package io.winnow.service.fleet;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.model.text.Durations;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.runtime.DiskSpace;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.Evaluations;
import io.winnow.service.workers.WorkerRow;
import io.winnow.service.workers.Workers;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Renews the leases of workers that speak, and ends those of workers that do not. */
@Component
class Leases {
    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);

    /** Three times what the database allows a transaction to stand idle. */
    private static final Duration LONGEST_LOCK = Duration.ofSeconds(30);

    private final Evaluations evaluations;
    private final Attempts attempts;
    private final Retries retries;
    private final Workers workers;
    private final TransactionTemplate transaction;
    private final InstantSource clock;
    private final Duration lease;
    private final DatabaseUptime uptime;
    private final DiskSpace disk;
    private final Counter losses;

    Leases(
            Evaluations evaluations,
            Attempts attempts,
            Retries retries,
            Workers workers,
            TransactionTemplate transaction,
            InstantSource clock,
            Settings settings,
            MeterRegistry meters,
            DiskSpace disk) {
        this.disk = disk;
        this.losses = meters.counter("winnow.leases.lost");
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.retries = retries;
        this.workers = workers;
        this.transaction = transaction;
        this.clock = clock;
        this.lease = settings.lease();
        this.uptime = new DatabaseUptime(lease);
    }

    /** Returns the attempts that should stop. */
    Set<UUID> renew(WorkerRow row, Heartbeat heartbeat) {
        UUID worker = row.id();
        Set<UUID> held = heartbeat.attempts();
        Instant until = clock.instant().plus(lease);
        Set<UUID> stop = new HashSet<>(held);
        if (!held.isEmpty()) {
            transaction.executeWithoutResult(
                    status -> stop.removeAll(attempts.renew(worker, held.toArray(UUID[]::new), until)));
        }
        stop.removeIf(attempt -> regain(row, attempt, until));
        // The amendment may be the remedy, and they have no work to lose. Each is handed back, and claimed anew.
        UUID[] heldUp =
                heartbeat.heldUp().keySet().stream().filter(held::contains).toArray(UUID[]::new);
        if (heldUp.length > 0) {
            stop.addAll(attempts.heldUpAndOutdated(heldUp));
        }
        return stop;
    }

    /** A worker that was given up for dead and speaks again keeps its run, as long as a result is still wanted. */
    private boolean regain(WorkerRow worker, UUID attempt, Instant until) {
        return change(worker.id(), attempt, locked -> {
            boolean wanted =
                    !locked.attempt().reported() && locked.evaluation().state().pending();
            if (wanted) {
                if (locked.attempt().expired() && silenceCostsARetry(worker)) {
                    locked.evaluation().refundRetry();
                }
                locked.attempt().regain(until);
                locked.evaluation().start(locked.attempt().started());
            }
            return wanted;
        });
    }

    /** Ends at once the leases that a restarted worker no longer knows. */
    void release(UUID worker, Set<UUID> kept) {
        attempts.leasedBy(worker).stream()
                .filter(attempt -> !kept.contains(attempt))
                .forEach(attempt -> lose(worker, attempt, Instant.MAX, "its worker was restarted", true));
    }

    @Scheduled(fixedDelay = DatabaseUptime.SWEEP_MILLIS)
    void sweep() {
        Instant now = clock.instant();
        List<Attempts.Lease> expired = attempts.expired(now, now.minus(lease), now.minus(LONGEST_LOCK));
        // A database that cannot store heartbeats is as good as away.
        if (!disk.databaseFull() && uptime.observe(clock.instant())) {
            String cause = "its worker was silent for " + Durations.format(lease);
            expired.forEach(found -> lose(
                    found.worker(), found.attempt(), now, cause, silenceCostsARetry(workers.require(found.worker()))));
        }
    }

    /** A scheduler's job goes on without its worker, and must not be abandoned for that worker's restart. */
    private static boolean silenceCostsARetry(WorkerRow worker) {
        return !worker.features().contains(WorkerFeatures.JOBS);
    }

    private void lose(UUID worker, UUID attempt, Instant ifEndsBefore, String cause, boolean costsARetry) {
        boolean lost = change(worker, attempt, locked -> {
            boolean due = locked.attempt().leaseEndsBefore(ifEndsBefore);
            if (due) {
                locked.attempt().lose(cause, clock.instant());
                if (costsARetry) {
                    retries.farmFailed(locked.evaluation(), cause);
                } else {
                    retries.handedBack(locked.evaluation());
                }
            }
            return due;
        });
        if (lost) {
            losses.increment();
            LOG.info("Attempt {} is lost: {}", attempt, cause);
        }
    }

    private boolean change(UUID worker, UUID attempt, Predicate<LockedAttempt> change) {
        return Boolean.TRUE.equals(
                transaction.execute(status -> LockedAttempt.lock(evaluations, attempts, worker, attempt)
                        .filter(change)
                        .isPresent()));
    }
}
