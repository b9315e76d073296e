package io.winnow.service.fleet;

import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Gradients;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Revisions;
import io.winnow.service.web.Refused;
import io.winnow.service.workers.WorkerHealth;
import io.winnow.service.workers.WorkerRow;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Stores the end of an attempt, and what follows from it for the evaluation. */
@Component
class Reports {
    /** A solver that has run so long has got past a missing program or licence. */
    private static final Duration UNDER_WAY = Duration.ofSeconds(10);

    private final Revisions revisions;
    private final Evaluations evaluations;
    private final Attempts attempts;
    private final Retries retries;
    private final WorkerHealth health;
    private final FailureConfirmation confirmation;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final MeterRegistry meters;

    Reports(
            Revisions revisions,
            Evaluations evaluations,
            Attempts attempts,
            Retries retries,
            WorkerHealth health,
            FailureConfirmation confirmation,
            ApplicationEventPublisher events,
            InstantSource clock,
            MeterRegistry meters) {
        this.revisions = revisions;
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.retries = retries;
        this.health = health;
        this.confirmation = confirmation;
        this.events = events;
        this.clock = clock;
        this.meters = meters;
    }

    /** Returns the fidelity, if this report is the one that makes the worker suspect at it. */
    @Transactional
    Optional<String> accept(WorkerRow worker, UUID id, Report report) {
        LockedAttempt locked = LockedAttempt.lock(evaluations, attempts, worker.id(), id)
                .orElseThrow(() -> Refused.notFound("attempt " + id + " of this worker"));
        AttemptRow attempt = locked.attempt();
        EvaluationRow evaluation = locked.evaluation();
        if (attempt.reported()) {
            return Optional.empty();
        }
        // Only a good result counts from a worker that lost its lease: whatever silenced it may have broken the run.
        boolean decides = attempt.leased() && evaluation.state() == EvaluationState.RUNNING;
        attempt.record(report, clock.instant());
        meters.counter("winnow.reports", "outcome", Words.of(report.outcome())).increment();
        events.publishEvent(new QueueChanged());
        if (report.outcome() == Outcome.SUCCEEDED) {
            succeed(evaluation, attempt, report);
            health.succeeded(worker, evaluation.fidelity());
        } else if (decides && report.outcome() == Outcome.STOPPED) {
            retries.handedBack(evaluation);
        } else if (decides) {
            int failures = report.outcome() == Outcome.FARM_FAILED
                    ? farmFailed(worker, evaluation, report)
                    : designFailed(worker, evaluation, attempt, report);
            return Optional.of(evaluation.fidelity()).filter(fidelity -> failures == WorkerHealth.FAILURE_STREAK);
        }
        return Optional.empty();
    }

    private void succeed(EvaluationRow evaluation, AttemptRow attempt, Report report) {
        StudyDefinition study =
                revisions.get(evaluation.studyId(), attempt.revision()).definition();
        for (String name : study.requiredOutputs(study.fidelity(evaluation.fidelity()))) {
            if (!report.outputs().containsKey(name)) {
                throw new Refused(HttpStatus.BAD_REQUEST, "outputs: '" + name + "' is missing.");
            }
        }
        if (evaluation.takesResult()) {
            Revisions.Revision latest = revisions.latest(evaluation.studyId());
            evaluation.runUnder(attempt.revision());
            evaluation.succeed(
                    report.outputs(),
                    new Gradients(report.gradients(), report.lostGradients()),
                    latest.definition(),
                    clock.instant());
            if (latest.number() > attempt.revision() && choiceSince(attempt, evaluation) == EarlierRuns.EXCLUDE) {
                evaluation.exclude(true, clock.instant());
            }
        }
        events.publishEvent(new PlanWanted(evaluation.studyId(), false));
    }

    /** A run that was in flight when its solver was changed goes the way of those that had ended. */
    private EarlierRuns choiceSince(AttemptRow attempt, EvaluationRow evaluation) {
        return revisions.choiceSince(evaluation.studyId(), attempt.revision(), evaluation.fidelity());
    }

    /** A mistyped command or a missing licence fails everywhere, and must not take sound workers out of service. */
    private boolean studysOwnFault(WorkerRow worker, EvaluationRow evaluation) {
        return worker.proven(evaluation.fidelity())
                && !attempts.works(
                        evaluation.studyId(),
                        evaluation.fidelity(),
                        worker.id(),
                        clock.instant().minus(UNDER_WAY));
    }

    /** Returns the worker's failures in a row, or 0 if this one is not held against it. */
    private int farmFailed(WorkerRow worker, EvaluationRow evaluation, Report report) {
        retries.farmFailed(evaluation, report.failure());
        return studysOwnFault(worker, evaluation)
                ? 0
                : health.failed(worker.id(), evaluation.fidelity()).failures();
    }

    /** Returns the worker's failures in a row. */
    private int designFailed(WorkerRow worker, EvaluationRow evaluation, AttemptRow attempt, Report report) {
        WorkerHealth.Status status = health.failed(worker.id(), evaluation.fidelity());
        EarlierRuns choice = choiceSince(attempt, evaluation);
        if (choice == EarlierRuns.RETRY_FAILED
                || (choice == EarlierRuns.KEEP && confirmation.needed(worker, status, evaluation))) {
            retries.handedBack(evaluation);
        } else {
            evaluation.fail(report.failure(), report.outputs(), clock.instant());
            evaluation.runUnder(attempt.revision());
            evaluation.exclude(choice == EarlierRuns.EXCLUDE, clock.instant());
            events.publishEvent(new PlanWanted(evaluation.studyId(), true));
        }
        return status.failures();
    }
}
