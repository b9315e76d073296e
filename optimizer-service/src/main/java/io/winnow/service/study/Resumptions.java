package io.winnow.service.study;

import io.winnow.service.web.Refused;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Carries on with a study that failed, once its cause has been put right. */
@Component
class Resumptions {
    private final Studies studies;
    private final Evaluations evaluations;
    private final ApplicationEventPublisher events;

    Resumptions(Studies studies, Evaluations evaluations, ApplicationEventPublisher events) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.events = events;
    }

    /** A study that is running already is left so, which makes the request safe to repeat. */
    @Transactional
    StudyRow resume(UUID id) {
        StudyRow study = studies.findLockedById(id).orElseThrow(() -> Refused.notFound("study " + id));
        if (study.running()) {
            return study;
        }
        if (!study.resumable()) {
            throw Refused.conflict("Study " + id + " has met its stop, so there is nothing to resume.");
        }
        if (study.stoppedByFailures()) {
            evaluations.requeueUnproven(id);
        }
        study.resume();
        events.publishEvent(new PlanWanted(id, true));
        events.publishEvent(new QueueChanged());
        return study;
    }
}
