package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyPatch;
import io.winnow.model.text.Words;
import io.winnow.optimizer.Optimizer;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;

/** Changes of a whole study. One that is in the wanted state already is left so, which makes requests safe to repeat. */
@Component
class StudyChanges {
    private final Studies studies;
    private final Evaluations evaluations;
    private final BudgetGuard budget;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;

    StudyChanges(
            Studies studies,
            Evaluations evaluations,
            BudgetGuard budget,
            ApplicationEventPublisher events,
            InstantSource clock) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.budget = budget;
        this.events = events;
        this.clock = clock;
    }

    @Transactional
    StudyRow pause(UUID id) {
        StudyRow study = studies.revise(id);
        if (study.state().ended()) {
            throw wrongState(study, "paused");
        }
        study.pause();
        evaluations.pause(id);
        return study;
    }

    @Transactional
    StudyRow resume(UUID id) {
        StudyRow study = studies.findLockedById(id).orElseThrow(() -> Refused.notFound("study " + id));
        if (study.running()) {
            return study;
        }
        if (study.state() == StudyState.CANCELLED) {
            throw wrongState(study, "resumed");
        }
        if (!study.resumable()) {
            throw Refused.conflict(
                    "Study " + id + " has met its stop, so there is nothing to resume. Raise the stop to carry on.");
        }
        if (study.stoppedByFailures()) {
            carryOn(study, Optimizer.of(study.definition()).brokenStart(evaluations.history(id)));
        } else {
            evaluations.unpause(id);
            study.resume();
            wake(id);
        }
        return study;
    }

    /** Workers stop its solvers at their next heartbeat. */
    @Transactional
    StudyRow cancel(UUID id) {
        StudyRow study = studies.revise(id);
        if (study.state().ended() && study.state() != StudyState.CANCELLED) {
            throw wrongState(study, "cancelled");
        }
        study.cancel();
        evaluations.cancelPending(id, clock.instant());
        return study;
    }

    /** A new stop reopens a study that met the old one. If the new one is met too, the planner ends it again. */
    @Transactional
    StudyRow patch(UUID id, JsonNode patch) {
        StudyRow study = studies.revise(id);
        StudyDefinition before = study.definition();
        StudyDefinition after = StudyPatch.apply(before, patch);
        study.redefine(after);
        if (!after.stop().equals(before.stop())) {
            if (study.state() == StudyState.CANCELLED) {
                throw wrongState(study, "given another stop");
            }
            if (study.state().ended() && !study.resumable() && !study.overdue(clock.instant())) {
                carryOn(study, List.of());
            }
            budget.check(study);
        }
        wake(id);
        return study;
    }

    @Transactional
    void delete(UUID id) {
        StudyRow study = studies.revise(id);
        if (!study.state().ended()) {
            throw Refused.conflict(
                    "Study " + id + " is " + Words.of(study.state()) + ". Cancel it before you delete it.");
        }
        studies.delete(study);
    }

    private void carryOn(StudyRow study, List<Evaluation> again) {
        evaluations.requeue(
                study.id(), again.stream().map(Evaluation::evaluation).toArray(Integer[]::new));
        budget.check(study);
        study.resume();
        wake(study.id());
    }

    private void wake(UUID id) {
        events.publishEvent(new PlanWanted(id, true));
        events.publishEvent(new QueueChanged());
    }

    private static Refused wrongState(StudyRow study, String wanted) {
        String state = study.state() == StudyState.FAILED ? "has failed" : "is " + Words.of(study.state());
        return Refused.conflict("Study " + study.id() + " " + state + ", so it cannot be " + wanted + ".");
    }
}
