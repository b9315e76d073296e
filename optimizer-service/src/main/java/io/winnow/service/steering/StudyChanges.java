package io.winnow.service.steering;

import io.winnow.model.api.StudyState;
import io.winnow.model.text.Words;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Histories;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyEnded;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Changes of a whole study. One that is in the wanted state already is left so, which makes requests safe to repeat. */
@Component
class StudyChanges {
    private final Studies studies;
    private final Evaluations evaluations;
    private final Reopening reopening;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;
    private final Histories histories;

    StudyChanges(
            Studies studies,
            Evaluations evaluations,
            Reopening reopening,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity,
            Histories histories) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.reopening = reopening;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
        this.histories = histories;
    }

    @Transactional
    StudyRow pause(UUID id) {
        StudyRow study = studies.revise(id);
        if (study.state().ended()) {
            throw wrongState(study, "paused");
        }
        if (study.running()) {
            activity.record(study, "pause", List.of());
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
            reopening.carryOn(study, histories.with(study, study.optimizer()::brokenStart));
        } else {
            evaluations.unpause(id);
            study.resume();
        }
        activity.record(study, "resume", List.of());
        wake(id);
        return study;
    }

    /** Workers stop its solvers at their next heartbeat. */
    @Transactional
    StudyRow cancel(UUID id) {
        StudyRow study = studies.revise(id);
        if (study.state() == StudyState.CANCELLED) {
            return study;
        }
        if (study.state().ended()) {
            throw wrongState(study, "cancelled");
        }
        study.cancel();
        evaluations.cancelPending(id, clock.instant());
        activity.record(study, "cancel", List.of());
        events.publishEvent(new StudyEnded(study));
        return study;
    }

    @Transactional
    void delete(UUID id) {
        StudyRow study = studies.revise(id);
        if (!study.state().ended()) {
            throw Refused.conflict(
                    "Study " + id + " is " + Words.of(study.state()) + ". Cancel it before you delete it.");
        }
        activity.record(
                study, "delete", List.of("state: " + Words.of(study.state()), "evaluations: " + evaluations.total(id)));
        studies.delete(study);
    }

    private void wake(UUID id) {
        events.publishEvent(new PlanWanted(id, true));
        events.publishEvent(new QueueChanged());
    }

    static Refused wrongState(StudyRow study, String wanted) {
        String state = study.state() == StudyState.FAILED ? "has failed" : "is " + Words.of(study.state());
        return Refused.conflict("Study " + study.id() + " " + state + ", so it cannot be " + wanted + ".");
    }
}
