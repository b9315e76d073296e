package io.winnow.service.fleet;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Durations;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Job;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.FileStore;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Revisions;
import io.winnow.service.web.Refused;
import io.winnow.service.workers.WorkerRow;
import jakarta.persistence.EntityManager;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

@Component
class Claims {
    private static final Duration PASS_ON = Duration.ofMillis(500);

    /** A run may take so many times the median so far. */
    private static final double SPREAD = 1.5;

    /** Keeps a run from being tried again in an allocation as long as one that it has outlasted. */
    private static final double PAST_STOPPED = 1.05;

    private final FailureConfirmation confirmation;
    private final PartitionDetector partitions;
    private final Revisions revisions;
    private final Evaluations evaluations;
    private final Attempts attempts;
    private final FileStore files;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final Duration lease;

    Claims(
            FailureConfirmation confirmation,
            PartitionDetector partitions,
            Revisions revisions,
            Evaluations evaluations,
            Attempts attempts,
            FileStore files,
            EntityManager entities,
            ApplicationEventPublisher events,
            InstantSource clock,
            Settings settings) {
        this.confirmation = confirmation;
        this.partitions = partitions;
        this.revisions = revisions;
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.files = files;
        this.entities = entities;
        this.events = events;
        this.clock = clock;
        this.lease = settings.lease();
    }

    /**
     * Empty if the job is stale or taken. The same attempt may ask again, in case the answer was lost.
     *
     * @param timeLeft of the worker, if it has an end. A run that may take longer is refused, and passed on
     */
    @Transactional(noRollbackFor = Refused.class)
    Optional<Assignment> claim(WorkerRow worker, UUID attempt, Job job, @Nullable Duration timeLeft) {
        EvaluationRow evaluation = evaluations
                .lock(job.study(), job.evaluation())
                .filter(row -> worker.serves(row.queue(), row.fidelity()))
                .orElse(null);
        if (evaluation == null) {
            return Optional.empty();
        }
        Instant now = clock.instant();
        Optional<AttemptRow> earlier = evaluation.started() ? attempts.findById(attempt) : Optional.empty();
        Revisions.Revision revision = earlier.filter(row -> row.belongsTo(worker.id(), evaluation))
                .map(row -> revisions.get(job.study(), row.revision()))
                .orElseGet(() -> revisions.latest(job.study()));
        if (earlier.isEmpty() && evaluation.claimableBy(job)) {
            if (!worker.features().containsAll(evaluation.needs())
                    || confirmation.barred(worker, evaluation)
                    || partitions.holds(evaluation)) {
                evaluation.passOn(now, now.plus(PASS_ON));
                return Optional.empty();
            }
            Duration needed = timeLeft == null ? Duration.ZERO : needed(evaluation, revision.definition());
            if (timeLeft != null && needed.compareTo(timeLeft) > 0) {
                evaluation.passOn(now, now.plus(PASS_ON));
                throw new Refused(
                        HttpStatus.PRECONDITION_FAILED,
                        "A " + evaluation.fidelity() + " run may take " + Durations.format(needed) + ", and "
                                + Durations.format(timeLeft) + " are left.");
            }
            evaluation.start(now);
            evaluation.runUnder(revision.number());
            entities.persist(new AttemptRow(attempt, evaluation.id(), worker.id(), revision.number(), now, lease));
            events.publishEvent(new QueueChanged());
        } else if (earlier.isPresent()
                && earlier.get().belongsTo(worker.id(), evaluation)
                && earlier.get().leased()
                && evaluation.state() == EvaluationState.RUNNING) {
            earlier.get().regain(now.plus(lease));
        } else {
            return Optional.empty();
        }

        StudyDefinition study = revision.definition();
        // An amendment may have added a variable since the attempt's first claim.
        Map<String, Object> design = new LinkedHashMap<>(evaluation.view().variables());
        design.keySet().retainAll(study.variables().stream().map(Variable::name).toList());
        return Optional.of(Assignment.of(
                job.study(), study, job.evaluation(), study.fidelity(evaluation.fidelity()), design, revision.files()));
    }

    /** By the runs so far, and before there are any by the study's limits. */
    private Duration needed(EvaluationRow evaluation, StudyDefinition study) {
        Fidelity fidelity = study.fidelity(evaluation.fidelity());
        double usual = SPREAD * attempts.medianSeconds(evaluation.studyId(), fidelity.name());
        Duration seen = Duration.ofSeconds(
                (long) Math.ceil(Math.max(usual, PAST_STOPPED * attempts.stoppedSeconds(evaluation.id()))));
        return Stream.of(
                        usual > 0 ? seen : null,
                        fidelity.timeout(),
                        requireNonNullElse(fidelity.resources(), Resources.NONE).time())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(seen);
    }

    void sendFile(UUID worker, UUID attempt, String sha256, HttpServletResponse response) throws IOException {
        EvaluationRow evaluation = attempts.evaluationOf(worker, attempt)
                .flatMap(evaluations::findById)
                .orElseThrow(() -> Refused.notFound("attempt " + attempt + " of this worker"));
        files.send(evaluation.studyId(), sha256, response);
    }
}
