package io.winnow.service.steering;

import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.ObservationReader;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;

/** Changes of one evaluation. Each revises the study, which voids a plan that is being made without it. */
@Component
class EvaluationChanges {
    private final Studies studies;
    private final Evaluations evaluations;
    private final BudgetGuard budget;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;

    EvaluationChanges(
            Studies studies,
            Evaluations evaluations,
            BudgetGuard budget,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.budget = budget;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
    }

    @Transactional
    EvaluationInfo retry(UUID id, int number) {
        return change(id, number, (study, row) -> {
            if (row.state().pending() || row.state() == EvaluationState.SUCCEEDED) {
                throw wrongState(row, "Only one that failed, was abandoned or was cancelled can be retried.");
            }
            if (row.view().origin() == Evaluation.Origin.KNOWN) {
                throw Refused.conflict(
                        "Evaluation " + number + " came with its result. Add its design to have it run.");
            }
            List<String> barriers =
                    new Feasibility(study.definition()).barriers(row.view().variables());
            if (!barriers.isEmpty()) {
                throw Refused.conflict("Evaluation " + number + " cannot run again, as its design now breaks "
                        + Words.list(barriers) + ".");
            }
            row.requeue(study, clock.instant());
            budget.admit(study);
            activity.record(study, "retry", number, List.of(), null);
        });
    }

    @Transactional
    EvaluationInfo cancel(UUID id, int number) {
        return change(id, number, (study, row) -> {
            if (row.state().pending()) {
                row.cancel("cancelled on request", clock.instant());
                activity.record(study, "cancel", number, List.of(), null);
            } else if (row.state() != EvaluationState.CANCELLED) {
                throw wrongState(row, "Only one that is queued or running can be cancelled.");
            }
        });
    }

    /** The same result may be posted again. */
    @Transactional
    EvaluationInfo settle(UUID id, int number, JsonNode body) {
        return change(id, number, (study, row) -> {
            StudyDefinition definition = study.definition();
            Observation result = ObservationReader.result(definition, row.view(), body);
            if (row.state() == EvaluationState.SUCCEEDED || row.state() == EvaluationState.FAILED) {
                Additions.requireAgreement(row.view(), result, "");
            } else if (!row.external()) {
                throw Refused.conflict(
                        "Fidelity " + row.fidelity() + " is not external, so its results come from workers.");
            } else {
                // Even if it has been cancelled meanwhile: the run was made, and must not be lost.
                row.runUnder(study.revision());
                row.settle(result, definition, clock.instant());
                budget.check(study);
                activity.record(study, "result", number, List.of(), null);
            }
        });
    }

    EvaluationInfo change(UUID id, int number, BiConsumer<StudyRow, EvaluationRow> change) {
        StudyRow study = studies.revise(id);
        EvaluationRow row = evaluations
                .lock(id, number)
                .orElseThrow(() -> Refused.notFound("evaluation " + number + " of study " + id));
        change.accept(study, row);
        events.publishEvent(new PlanWanted(id, true));
        events.publishEvent(new QueueChanged());
        return row.info();
    }

    static Refused wrongState(EvaluationRow row, String advice) {
        return Refused.conflict(
                "The state of evaluation " + row.view().evaluation() + " is " + Words.of(row.state()) + ". " + advice);
    }
}
