package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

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
    private final TimeLimit limit;
    private String noted = "";
    private @Nullable Instant exited;
    private @Nullable Duration ran;

    /** @param lag how long to wait for the exit code of a job that has ended */
    JobWatch(SolverRun run, JobFolder folder, Duration lag) {
        this.run = run;
        this.folder = folder;
        this.lag = lag;
        this.limit = TimeLimit.of(run.assignment().fidelity());
    }

    /** A good result counts as soon as it is there, whatever becomes of the job. */
    Optional<Report> success() throws IOException {
        return result().filter(JobWatch::succeeded);
    }

    /** @param job null if the scheduler has forgotten it, or never had it */
    Optional<Report> see(Scheduler.@Nullable Status job) throws IOException {
        if (job == null) {
            return vanished();
        }
        ran = job.waiting() ? Duration.ZERO : job.ran() == null ? byItsClock() : job.ran();
        exited = job.live() ? null : exited;
        return switch (job.state()) {
            case QUEUED, HELD -> {
                note("job " + job.id() + " is " + job.detail());
                yield Optional.empty();
            }
            case RUNNING -> pastTimeout() && !folder.ended() ? Optional.of(run.timedOut()) : success();
            case ERROR -> cutShort(Outcome.FARM_FAILED, "job " + job.id() + " cannot start: " + job.detail());
            case EXITED ->
                result().or(() -> afterTheLag(
                        Outcome.FARM_FAILED,
                        ending(job) + " and left no exit code; can its node write to " + folder.path() + "?"));
            // A limit that the study did not set says nothing of the design.
            case OUT_OF_TIME ->
                cutShort(
                        (ran == null ? limit.limit() != null : limit.reachedAfter(ran))
                                ? Outcome.DESIGN_FAILED
                                : Outcome.FARM_FAILED,
                        ending(job));
            case KILLED -> cutShort(Outcome.FARM_FAILED, ending(job));
        };
    }

    /** Adds a line to the run's log, unless it was the last. */
    void note(String line) {
        if (!line.equals(noted)) {
            noted = line;
            run.note(line);
        }
    }

    /** Adds the solver's time. Of a job that was cut short, that is the last that was heard. */
    Report timed(Report report) {
        return report.took(folder.solverTime().orElse(ran));
    }

    private Optional<Report> vanished() throws IOException {
        ran = byItsClock();
        Optional<Report> result = result();
        if (ran == null || !limit.reachedAfter(ran)) {
            return result.or(() ->
                    afterTheLag(Outcome.FARM_FAILED, "its job is not known to the scheduler, and left no result"));
        }
        String cause = "its job ended at its time limit";
        return result.map(report ->
                        report.outcome() == Outcome.FARM_FAILED ? run.failure(Outcome.DESIGN_FAILED, cause) : report)
                .or(() -> afterTheLag(Outcome.DESIGN_FAILED, cause));
    }

    private @Nullable Duration byItsClock() {
        return folder.clock().orElse(ran);
    }

    private boolean pastTimeout() {
        Duration timeout = run.assignment().fidelity().timeout();
        return timeout != null && ran != null && ran.compareTo(timeout) > 0;
    }

    private static String ending(Scheduler.Status job) {
        return "job " + job.id() + " ended as " + job.detail();
    }

    private Optional<Report> cutShort(Outcome outcome, String cause) throws IOException {
        return success().or(() -> Optional.of(run.failure(outcome, cause)));
    }

    private Optional<Report> afterTheLag(Outcome outcome, String cause) {
        exited = requireNonNullElse(exited, Instant.now());
        return Instant.now().isBefore(exited.plus(lag)) ? Optional.empty() : Optional.of(run.failure(outcome, cause));
    }

    private Optional<Report> result() throws IOException {
        return folder.exit().stream().mapToObj(run::endedElsewhere).findAny();
    }

    static boolean succeeded(Report report) {
        return report.outcome() == Outcome.SUCCEEDED;
    }
}
