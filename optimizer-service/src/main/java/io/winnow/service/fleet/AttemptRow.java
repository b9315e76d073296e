package io.winnow.service.fleet;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.api.KeptFile;
import io.winnow.model.text.Json;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.service.study.EvaluationRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One worker's try at one evaluation. It holds a lease, has lost it, or has been reported, which is final. */
@SuppressWarnings("UnusedVariable") // Some columns are read only by queries.
@Entity
@Table(name = "attempt")
class AttemptRow {
    @Id
    private UUID id;

    private long evaluationId;
    private UUID workerId;
    private Instant startedAt;
    private @Nullable Instant leaseUntil;
    private @Nullable Instant endedAt;
    private boolean reported;

    @Enumerated(EnumType.STRING)
    private @Nullable Outcome outcome;

    private @Nullable String outputs;
    private @Nullable String failure;
    private @Nullable String directory;
    private @Nullable String log;
    private long logEnd;
    private int revision;
    private @Nullable Double solverSeconds;

    protected AttemptRow() {}

    AttemptRow(UUID id, long evaluationId, UUID workerId, int revision, Instant now, Duration lease) {
        this.id = id;
        this.evaluationId = evaluationId;
        this.workerId = workerId;
        this.revision = revision;
        this.startedAt = now;
        this.leaseUntil = now.plus(lease);
    }

    UUID id() {
        return id;
    }

    Instant started() {
        return startedAt;
    }

    int revision() {
        return revision;
    }

    UUID workerId() {
        return workerId;
    }

    boolean belongsTo(UUID worker, EvaluationRow evaluation) {
        return workerId.equals(worker) && evaluationId == evaluation.id();
    }

    boolean leased() {
        return leaseUntil != null;
    }

    boolean leaseEndsBefore(Instant time) {
        return leaseUntil != null && leaseUntil.isBefore(time);
    }

    boolean expired() {
        return leaseUntil == null && !reported;
    }

    boolean reported() {
        return reported;
    }

    void lose(String cause, Instant now) {
        end(Outcome.FARM_FAILED, cause, now);
    }

    void regain(Instant until) {
        leaseUntil = until;
        endedAt = null;
        outcome = null;
        failure = null;
    }

    void record(Report report, Instant now) {
        end(report.outcome(), report.failure(), now);
        reported = true;
        outputs = Json.MAPPER.writeValueAsString(report.outputs());
        directory = report.directory();
        log = report.log();
        logEnd = report.logEnd();
        solverSeconds = report.solverSeconds();
    }

    private void end(Outcome how, @Nullable String cause, Instant now) {
        leaseUntil = null;
        endedAt = now;
        outcome = how;
        failure = cause;
    }

    EvaluationDetail.Attempt view(String worker, List<KeptFile> files) {
        return new EvaluationDetail.Attempt(
                id, worker, startedAt, endedAt, outcome, failure, directory, log, logEnd, files);
    }
}
