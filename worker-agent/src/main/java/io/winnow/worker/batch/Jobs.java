package io.winnow.worker.batch;

import io.winnow.client.disk.Disk;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A worker's attempts as jobs of a scheduler. They outlive the worker, and the next one in its folder follows them to their
 * end. An attempt is submitted at most once: if its job cannot be found, it has failed, and the coordinator makes another.
 */
public final class Jobs implements AutoCloseable {

    /**
     * @param poll the pause between two polls
     * @param lag how long a file that a node wrote may take to show on this machine
     */
    public record Settings(Scheduler scheduler, Duration poll, Duration lag) {}

    static final String NAME_PREFIX = "winnow-";

    private final Scheduler scheduler;
    private final Path root;
    private final String prefix;
    private final JobPoller poller;
    private final Duration lag;
    private final Map<UUID, String> heldUp = new ConcurrentHashMap<>();

    /** @param root a folder that the cluster's nodes see under the same path */
    public Jobs(Settings settings, Path root, String worker, Consumer<String> log) {
        this.root = root;
        scheduler = settings.scheduler();
        lag = settings.lag();
        prefix = NAME_PREFIX + worker + "-";
        poller = new JobPoller(scheduler, prefix, settings.poll(), log);
    }

    /** Begins to poll, and returns the attempts that an earlier process submitted. */
    public Map<UUID, Assignment> start() throws IOException {
        Map<UUID, Assignment> left = new LinkedHashMap<>();
        for (Path path : Disk.list(Files.createDirectories(root))) {
            new JobFolder(path)
                    .assignment()
                    .ifPresent(assignment ->
                            left.put(UUID.fromString(path.getFileName().toString()), assignment));
        }
        left.keySet().forEach(attempt -> poller.want(prefix + attempt));
        poller.start();
        return left;
    }

    private JobFolder folder(UUID attempt) {
        return new JobFolder(root.resolve(attempt.toString()));
    }

    /** Submits the run, and follows it to its end or until {@code stop} completes. */
    public Report run(UUID attempt, SolverRun run, CompletableFuture<?> stop) throws InterruptedException {
        Optional<Report> unfit = run.prepare();
        if (unfit.isPresent()) {
            return unfit.get();
        }
        try {
            folder(attempt).write(run.assignment(), run.script());
        } catch (IOException e) {
            return run.failure(Outcome.FARM_FAILED, "its job could not be written: " + Causes.of(e));
        }
        poller.want(prefix + attempt);
        Submission submission = submission(attempt, run);
        submission.offer();
        return follow(attempt, run, stop, submission);
    }

    private Submission submission(UUID attempt, SolverRun run) {
        return new Submission(
                scheduler, prefix + attempt, folder(attempt), run.assignment().fidelity());
    }

    /** Follows the job of an earlier process. */
    public Report follow(UUID attempt, SolverRun run, CompletableFuture<?> stop) throws InterruptedException {
        return follow(attempt, run, stop, submission(attempt, run));
    }

    private Report follow(UUID attempt, SolverRun run, CompletableFuture<?> stop, Submission submission)
            throws InterruptedException {
        JobWatch watch = new JobWatch(run, folder(attempt), lag);
        while (true) {
            CompletableFuture<JobPoller.Poll> next = poller.next();
            try {
                CompletableFuture.anyOf(next, stop).get();
            } catch (ExecutionException e) {
                throw new IllegalStateException(e);
            }
            JobPoller.Poll poll = next.getNow(JobPoller.Poll.UNANSWERED);
            Scheduler.Status status = poll.jobs().get(prefix + attempt);
            Optional<Report> report;
            try {
                report = watch.success();
                if (report.isEmpty() && poll.answered() && !stop.isDone()) {
                    report = see(attempt, status, run, submission, watch);
                }
            } catch (IOException e) {
                // The file system may answer at the next poll, and the result may be there.
                report = Optional.empty();
            }
            if (report.isPresent() || stop.isDone()) {
                boolean succeeded = report.filter(JobWatch::succeeded).isPresent();
                heldUp.remove(attempt);
                poller.drop(prefix + attempt, !succeeded && (status == null || status.live()));
                return watch.timed(report.orElseGet(() -> run.failure(Outcome.STOPPED, "stopped by its worker")));
            }
        }
    }

    private Optional<Report> see(
            UUID attempt, Scheduler.@Nullable Status status, SolverRun run, Submission submission, JobWatch watch)
            throws IOException, InterruptedException {
        boolean unsubmitted = status == null && submission.putOff().isPresent();
        if (status == null && submission.refusal().isPresent()) {
            return Optional.of(
                    run.failure(Outcome.FARM_FAILED, submission.refusal().get()));
        }
        submission.polled(status != null);
        submission.putOff().ifPresent(watch::note);
        heldUp.compute(
                attempt,
                (key, before) -> status != null && status.state() == Scheduler.State.HELD
                        ? "job " + status.id() + " is " + status.detail()
                        : submission.putOff().orElse(null));
        return unsubmitted ? Optional.empty() : watch.see(status == null ? explained(attempt) : status);
    }

    private Scheduler.@Nullable Status explained(UUID attempt) throws InterruptedException {
        try {
            return scheduler.explain(prefix + attempt).orElse(null);
        } catch (IOException e) {
            // Many sites keep no accounts, or show them to nobody.
            return null;
        }
    }

    /** Why jobs cannot start as things are, by attempt. One that only waits for its turn is not among them. */
    public Map<UUID, String> heldUp() {
        return Map.copyOf(heldUp);
    }

    /** For when its report has been delivered or spooled. */
    public void forget(UUID attempt) throws IOException {
        poller.drop(prefix + attempt, false);
        Disk.delete(folder(attempt).path());
    }

    @Override
    public void close() {
        poller.close();
    }
}
