package io.winnow.service.steering;

import io.winnow.model.amendment.Reassessment;
import io.winnow.model.api.Activity;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.ObservationReader;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;

/** Takes a finished run out of the model, puts it back, or corrects its result. Nothing is erased. */
@Component
class Corrections {
    private final EvaluationChanges changes;
    private final Evaluations evaluations;
    private final Reopening reopening;
    private final ActivityLog activity;
    private final InstantSource clock;

    Corrections(
            EvaluationChanges changes,
            Evaluations evaluations,
            Reopening reopening,
            ActivityLog activity,
            InstantSource clock) {
        this.changes = changes;
        this.evaluations = evaluations;
        this.reopening = reopening;
        this.activity = activity;
        this.clock = clock;
    }

    @Transactional
    EvaluationInfo exclude(UUID id, int number) {
        return changes.change(id, number, (study, row) -> {
            requireFinished(row, "excluded");
            if (!row.excluded()) {
                rewrite(study, () -> row.exclude(true, clock.instant()));
                activity.record(study, "exclude", number, List.of(), null);
            }
        });
    }

    @Transactional
    EvaluationInfo include(UUID id, int number) {
        return changes.change(id, number, (study, row) -> {
            requireFinished(row, "included");
            if (row.excluded()) {
                requireFit(study.definition(), row.view());
                rewrite(study, () -> row.exclude(false, clock.instant()));
                activity.record(study, "include", number, List.of(), null);
            }
        });
    }

    @Transactional
    EvaluationInfo correct(UUID id, int number, JsonNode body) {
        return changes.change(id, number, (study, row) -> {
            requireFinished(row, "corrected");
            StudyDefinition definition = study.definition();
            Evaluation old = row.view();
            Observation result = ObservationReader.result(definition, old, body);
            Activity.Result before = new Activity.Result(old.state(), old.outputs(), old.failure(), old.gradients());
            Activity.Result after = new Activity.Result(
                    result.outputs() == null ? EvaluationState.FAILED : EvaluationState.SUCCEEDED,
                    result.values(),
                    result.failure(),
                    result.gradients());
            if (!after.equals(before)) {
                rewrite(study, () -> row.correct(result, definition, clock.instant()));
                activity.record(
                        study,
                        "correct",
                        number,
                        List.of("from " + describe(before) + " to " + describe(after)),
                        before);
            }
        });
    }

    private static String describe(Activity.Result result) {
        return result.failure() != null
                ? Words.of(result.state()) + " (" + result.failure() + ")"
                : Words.list(result.outputs().entrySet().stream()
                                .map(Object::toString)
                                .toList())
                        + (result.gradients().isEmpty()
                                ? ""
                                : " with gradients of "
                                        + Words.list(result.gradients().keySet()));
    }

    private static void requireFinished(EvaluationRow row, String wanted) {
        if (row.state().pending() || row.state() == EvaluationState.CANCELLED) {
            throw EvaluationChanges.wrongState(
                    row, "Only one that has succeeded, failed or been abandoned can be " + wanted + ".");
        }
    }

    private static void requireFit(StudyDefinition study, Evaluation run) {
        String objection = run.state() == EvaluationState.SUCCEEDED
                ? new Reassessment(study)
                        .of(run.fidelity(), run.variables(), run.outputs())
                        .objection()
                : null;
        if (objection != null) {
            throw Refused.conflict("Evaluation " + run.evaluation() + " cannot count in the study as it is now: "
                    + objection + ". Correct its result first.");
        }
    }

    /** The model, the best design and the stops follow the change. */
    private void rewrite(StudyRow study, Runnable change) {
        Optional<Evaluation> best = best(study);
        change.run();
        study.edited();
        if (!best(study).equals(best)) {
            study.searchAfresh(evaluations.total(study.id()));
        }
        reopening.reconsider(study);
    }

    private Optional<Evaluation> best(StudyRow study) {
        evaluations.flush();
        return evaluations.best(study.id(), study.definition().highest().name()).map(EvaluationRow::view);
    }
}
