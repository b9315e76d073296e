package io.winnow.service.fleet;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Objective;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Studies;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Stores the end of an attempt, and what follows from it for the evaluation. */
@Component
class Reports {
    private final Studies studies;
    private final Evaluations evaluations;
    private final Attempts attempts;
    private final Retries retries;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;

    Reports(
            Studies studies,
            Evaluations evaluations,
            Attempts attempts,
            Retries retries,
            ApplicationEventPublisher events,
            InstantSource clock) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.retries = retries;
        this.events = events;
        this.clock = clock;
    }

    @Transactional
    void accept(UUID worker, UUID id, Report report) {
        Held held = Held.lock(evaluations, attempts, worker, id)
                .orElseThrow(() -> Refused.notFound("attempt " + id + " of this worker"));
        AttemptRow attempt = held.attempt();
        EvaluationRow evaluation = held.evaluation();
        if (attempt.reported()) {
            return;
        }
        // Only a good result counts from a worker that lost its lease: whatever silenced it may have broken the run.
        boolean decides = attempt.leased() && evaluation.state() == EvaluationState.RUNNING;
        attempt.record(report, clock.instant());
        if (report.outcome() == Outcome.SUCCEEDED) {
            succeed(evaluation, report);
        } else if (decides && report.outcome() == Outcome.DESIGN_FAILED) {
            evaluation.fail(report.failure());
            events.publishEvent(new PlanWanted(evaluation.studyId(), true));
        } else if (decides && report.outcome() == Outcome.FARM_FAILED) {
            retries.farmFailed(evaluation, report.failure());
        } else if (decides) {
            retries.handedBack(evaluation);
        }
        events.publishEvent(new QueueChanged());
    }

    private void succeed(EvaluationRow evaluation, Report report) {
        Objective objective = studies.require(evaluation.studyId()).definition().objective();
        if (!report.outputs().containsKey(objective.name())) {
            throw new Refused(HttpStatus.BAD_REQUEST, "outputs: '" + objective.name() + "' is missing.");
        }
        evaluation.succeed(report.outputs(), objective);
        events.publishEvent(new PlanWanted(evaluation.studyId(), false));
    }
}
