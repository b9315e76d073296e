package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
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
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/**
 * A worker's attempts as jobs of a scheduler. They outlive the worker, and the next one in its folder follows them to their
 * end. An attempt is submitted at most once: if its job cannot be found, it has failed, and the coordinator makes another.
 */
public final class Jobs implements AutoCloseable {

    /** How long a file that a node wrote may take to show on a network file system. */
    private static final Duration LAG = Duration.ofSeconds(70);

    /** @param poll the pause between two polls */
    public record Settings(Scheduler scheduler, Duration poll) {}

    private final Scheduler scheduler;
    private final Path root;
    private final String prefix;
    private final JobPoller poller;

    /** @param root a folder that the cluster's nodes see under the same path */
    public Jobs(Settings settings, Path root, String worker, Consumer<String> log) {
        this.root = root;
        scheduler = settings.scheduler();
        prefix = "winnow-" + worker + "-";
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
        JobFolder folder = folder(attempt);
        poller.want(prefix + attempt);
        try {
            folder.write(run.assignment(), run.script());
            submit(attempt, run.assignment().fidelity());
        } catch (IOException e) {
            // A scheduler that is slow to answer may still have taken the job.
            return follow(attempt, run, stop, "its job was not accepted: " + Causes.of(e));
        }
        return follow(attempt, run, stop);
    }

    /** One at a time, so that a large batch does not flood the scheduler. */
    private synchronized void submit(UUID attempt, Fidelity fidelity) throws IOException, InterruptedException {
        Resources asked = requireNonNullElse(fidelity.resources(), Resources.NONE);
        Duration time = asked.time() == null ? fidelity.timeout() : asked.time();
        JobFolder folder = folder(attempt);
        scheduler.submit(
                prefix + attempt,
                folder.script(),
                folder.path(),
                new Resources(
                        asked.partition(), asked.nodes(), asked.tasks(), asked.cpusPerTask(), time, asked.memory()));
    }

    /** Follows a job that has been submitted. */
    public Report follow(UUID attempt, SolverRun run, CompletableFuture<?> stop) throws InterruptedException {
        return follow(attempt, run, stop, "its job is not known to the scheduler, and left no result");
    }

    private Report follow(UUID attempt, SolverRun run, CompletableFuture<?> stop, String ifUnknown)
            throws InterruptedException {
        JobWatch watch = new JobWatch(run, folder(attempt), LAG, ifUnknown);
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
                report = poll.answered() ? watch.see(status) : watch.success();
            } catch (IOException e) {
                // The file system may answer at the next poll, and the result may be there.
                report = Optional.empty();
            }
            if (report.isPresent() || stop.isDone()) {
                boolean succeeded = report.filter(JobWatch::succeeded).isPresent();
                poller.drop(prefix + attempt, !succeeded && (status == null || status.live()));
                return watch.timed(report.orElseGet(() -> run.failure(Outcome.STOPPED, "stopped by its worker")));
            }
        }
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
