package io.winnow.service.fleet;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Outcome;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.workers.LiveSlots;
import io.winnow.service.workers.WorkerHealth;
import io.winnow.service.workers.WorkerRow;
import java.time.InstantSource;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/**
 * Keeps a broken node's failures out of the model. A worker that has had a success is believed when it says that a
 * design failed, so such a design runs once. One that never had a success, or fails again and again, is checked by another.
 */
@Component
class FailureConfirmation {
    private static final Logger LOG = LoggerFactory.getLogger(FailureConfirmation.class);

    private final WorkerHealth health;
    private final LiveSlots liveSlots;
    private final Attempts attempts;
    private final Evaluations evaluations;
    private final Studies studies;
    private final InstantSource clock;

    FailureConfirmation(
            WorkerHealth health,
            LiveSlots liveSlots,
            Attempts attempts,
            Evaluations evaluations,
            Studies studies,
            InstantSource clock) {
        this.health = health;
        this.liveSlots = liveSlots;
        this.attempts = attempts;
        this.evaluations = evaluations;
        this.studies = studies;
        this.clock = clock;
    }

    /** Whether the failure that a worker has just reported must be confirmed before it counts. */
    boolean needed(WorkerRow worker, WorkerHealth.Status status, EvaluationRow evaluation) {
        Set<UUID> failedOn = attempts.workersThatFailed(evaluation.id());
        boolean believed = status.proven() && !status.suspect();
        if (failedOn.size() > 1 && status.proven()) {
            health.clear(failedOn, evaluation.fidelity());
            return false;
        }
        // Two nodes that have never worked may share a fault, but a third run of a design is the most that it is worth.
        return !believed
                && attempts.designFailures(evaluation.id()) < (status.suspect() ? 3 : 2)
                && liveSlots.anotherCouldRun(evaluation.queue(), evaluation.needs(), failedOn);
    }

    /** Whether a worker must leave a job to others. */
    boolean barred(WorkerRow worker, EvaluationRow evaluation) {
        if (health.outOfService(worker, evaluation.fidelity(), evaluation.needs())) {
            return true;
        }
        Set<UUID> failedOn = evaluation.started() ? attempts.workersThatFailed(evaluation.id()) : Set.of();
        return failedOn.contains(worker.id())
                && liveSlots.anotherCouldRun(evaluation.queue(), evaluation.needs(), failedOn);
    }

    /** Runs again what a worker failed just before it became suspect, when it was still believed. */
    @Transactional
    void revisit(WorkerRow worker, String fidelity) {
        if (!health.outOfService(worker).contains(fidelity)) {
            return;
        }
        LOG.warn("Worker {} is out of service for fidelity {}: its runs keep failing", worker.name(), fidelity);
        for (Attempts.Blamed blamed :
                attempts.lastBlamed(worker.id(), fidelity, Limit.of(WorkerHealth.FAILURE_STREAK))) {
            StudyRow study = blamed.outcome() == Outcome.DESIGN_FAILED
                    ? studies.findRevisedById(blamed.study()).orElse(null)
                    : null;
            if (study != null && !study.state().ended()) {
                evaluations
                        .findLockedById(blamed.evaluation())
                        .filter(row -> row.state() == EvaluationState.FAILED
                                && !row.overruled()
                                && attempts.designFailures(row.id()) < 3)
                        .ifPresent(row -> row.requeue(study, clock.instant()));
            }
        }
    }
}
