package io.winnow.service.study;

import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyWarnings;
import io.winnow.model.text.Json;
import io.winnow.model.work.Report;
import io.winnow.optimizer.Optimizer;
import io.winnow.service.access.Caller;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Its version changes with every iteration and every change of state, and so guards a plan made from an older one. */
@SuppressWarnings("UnusedVariable") // Some columns are read only by queries.
@Entity
@Table(name = "study")
public class StudyRow {
    @Id
    private UUID id;

    @Version
    private @Nullable Long version;

    private String definition;
    private String pool;

    @Enumerated(EnumType.STRING)
    private StudyState state;

    @Enumerated(EnumType.STRING)
    private @Nullable StopReason stopReason;

    private @Nullable String error;
    private int iteration;
    private Instant submittedAt;
    private @Nullable Instant deadline;
    private @Nullable String idempotencyKey;
    private String importWarnings;
    private boolean asynchronous;
    private int revision;
    private int priority;
    private int edits;
    private int stallAfter;
    private @Nullable UUID ownerToken;
    private @Nullable String owner;

    protected StudyRow() {}

    StudyRow(
            StudyDefinition study,
            Caller submitter,
            @Nullable String idempotencyKey,
            List<String> importWarnings,
            Instant now) {
        this.importWarnings = importWarnings.stream().map(Report::line).collect(Collectors.joining("\n"));
        this.id = UUID.randomUUID();
        this.definition = Json.MAPPER.writeValueAsString(study);
        this.revision = 1;
        this.priority = study.priority();
        this.pool = study.pool();
        this.asynchronous = study.strategy().asynchronous();
        this.state = StudyState.RUNNING;
        this.iteration = -1;
        this.submittedAt = now;
        this.deadline = deadline(study, now);
        this.idempotencyKey = idempotencyKey;
        this.ownerToken = submitter.token();
        this.owner = submitter.grant().name();
    }

    private static @Nullable Instant deadline(StudyDefinition study, Instant submitted) {
        Duration time = study.stop().time();
        return time == null ? null : submitted.plus(time);
    }

    public UUID id() {
        return id;
    }

    public @Nullable Long version() {
        return version;
    }

    public boolean sameVersion(StudyRow other) {
        return Objects.equals(version, other.version);
    }

    public StudyDefinition definition() {
        return Json.MAPPER.readValue(definition, StudyDefinition.class);
    }

    public boolean running() {
        return state == StudyState.RUNNING;
    }

    /** The latest one stored; -1 before the initial design. */
    public int iteration() {
        return iteration;
    }

    public boolean overdue(Instant now) {
        return deadline != null && !now.isBefore(deadline);
    }

    public void advance(int iteration) {
        this.iteration = iteration;
    }

    public String pool() {
        return pool;
    }

    /** The name of the token that submitted it. A study of release 0.1.0 may have none. */
    public @Nullable String owner() {
        return owner;
    }

    public StudyState state() {
        return state;
    }

    public Instant submitted() {
        return submittedAt;
    }

    public boolean resumable() {
        return state.resumable(stopReason);
    }

    public boolean stoppedByFailures() {
        return stopReason == StopReason.FAILURES;
    }

    public int revision() {
        return revision;
    }

    /** Makes its next revision. */
    public void redefine(StudyDefinition study) {
        revision++;
        definition = Json.MAPPER.writeValueAsString(study);
        pool = study.pool();
        priority = study.priority();
        asynchronous = study.strategy().asynchronous();
        deadline = deadline(study, submittedAt);
    }

    /** How often its stored results, or the rules that judge them, have changed. A model from before that is void. */
    public int edits() {
        return edits;
    }

    public void edited() {
        edits++;
    }

    /** The runs so far looked for something else, so they do not show that the search has stalled. */
    public void searchAfresh(int evaluations) {
        stallAfter = evaluations;
    }

    int stallAfter() {
        return stallAfter;
    }

    public Optimizer optimizer() {
        return Optimizer.of(definition()).changedAfter(stallAfter);
    }

    public @Nullable StopReason stopReason() {
        return stopReason;
    }

    public @Nullable String error() {
        return error;
    }

    public void pause() {
        state = StudyState.PAUSED;
    }

    public void cancel() {
        state = StudyState.CANCELLED;
    }

    public void resume() {
        state = StudyState.RUNNING;
        stopReason = null;
        error = null;
    }

    /** With an error the study has failed. */
    public void end(@Nullable StopReason reason, @Nullable String error) {
        this.state = error == null ? StudyState.COMPLETED : StudyState.FAILED;
        this.stopReason = reason;
        this.error = error;
    }

    StudySummary summary(
            Map<String, Integer> started,
            BestDesigns.BestOrNearest found,
            StudySummary.@Nullable Best baseline,
            Outlooks.Figures figures,
            List<String> warnings,
            List<String> waiting) {
        StudyDefinition study = definition();
        Fronts.Front front = found.front();
        return new StudySummary(
                id,
                study.name(),
                state,
                stopReason,
                Math.max(0, iteration),
                study.cost(started).doubleValue(),
                started,
                found.best(),
                found.nearest(),
                submittedAt,
                error,
                Stream.of(
                                StudyWarnings.of(study).stream(),
                                importWarnings.lines(),
                                figures.warnings().stream(),
                                warnings.stream())
                        .flatMap(lines -> lines)
                        .toList(),
                waiting,
                pool,
                study.objective(),
                study.stop(),
                revision,
                owner,
                figures.usage(),
                figures.outlook(),
                study.multiObjective() ? study.objectives() : null,
                front == null ? null : front.members(),
                front == null ? null : front.hypervolume(),
                front == null ? null : front.reference(),
                baseline);
    }
}
