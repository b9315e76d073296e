package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Durations;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells from the polls of one job, and from what it left, when and how its attempt has ended. */
final class JobWatch {
    private final SolverRun run;
    private final JobFolder folder;
    private final Duration lag;
    private final String ifUnknown;
    private String noted = "";
    private @Nullable Instant exited;
    private @Nullable Duration ran;

    /** @param lag how long to wait for the exit code of a job whose script has ended */
    JobWatch(SolverRun run, JobFolder folder, Duration lag, String ifUnknown) {
        this.run = run;
        this.folder = folder;
        this.lag = lag;
        this.ifUnknown = ifUnknown;
    }

    /** A good result counts as soon as it is there, whatever becomes of the job. */
    Optional<Report> success() throws IOException {
        return result().filter(JobWatch::succeeded);
    }

    /** @param job null if the scheduler has forgotten it, or never had it */
    Optional<Report> see(Scheduler.@Nullable Status job) throws IOException {
        if (job == null) {
            return result().or(() -> Optional.of(run.failure(Outcome.FARM_FAILED, ifUnknown)));
        }
        ran = job.state() == Scheduler.State.QUEUED ? Duration.ZERO : job.ran();
        Fidelity fidelity = run.assignment().fidelity();
        Duration timeout = fidelity.timeout();
        return switch (job.state()) {
            case QUEUED -> {
                if (!job.detail().equals(noted)) {
                    noted = job.detail();
                    run.note("job " + job.id() + " is " + noted);
                }
                yield Optional.empty();
            }
            case RUNNING ->
                timeout != null && job.ran().compareTo(timeout) > 0 && !folder.ended()
                        ? Optional.of(
                                run.failure(Outcome.DESIGN_FAILED, "timed out after " + Durations.format(timeout)))
                        : success();
            case EXITED -> result().or(() -> overdue(job));
            // A limit that the study did not set says nothing of the design.
            case OUT_OF_TIME ->
                killed(
                        job,
                        timeout != null
                                        || (fidelity.resources() != null
                                                && fidelity.resources().time() != null)
                                ? Outcome.DESIGN_FAILED
                                : Outcome.FARM_FAILED);
            case KILLED -> killed(job, Outcome.FARM_FAILED);
        };
    }

    /** Adds the solver's time. Of a job that was cut short, that is what the scheduler last said. */
    Report timed(Report report) {
        return report.took(folder.solverTime().orElse(ran));
    }

    private Optional<Report> killed(Scheduler.Status job, Outcome outcome) throws IOException {
        return success().or(() -> Optional.of(run.failure(outcome, "job " + job.id() + " ended as " + job.detail())));
    }

    private Optional<Report> overdue(Scheduler.Status job) {
        exited = requireNonNullElse(exited, Instant.now());
        return Instant.now().isBefore(exited.plus(lag))
                ? Optional.empty()
                : Optional.of(run.failure(
                        Outcome.FARM_FAILED,
                        "job " + job.id() + " ended as " + job.detail()
                                + " and left no exit code; can its node write to " + folder.path() + "?"));
    }

    private Optional<Report> result() throws IOException {
        return folder.exit().stream().mapToObj(run::endedElsewhere).findAny();
    }

    static boolean succeeded(Report report) {
        return report.outcome() == Outcome.SUCCEEDED;
    }
}
