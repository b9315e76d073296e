package io.winnow.worker;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.client.command.Commands;
import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.batch.Allocation;
import io.winnow.worker.batch.Jobs;
import io.winnow.worker.solver.EscapedProcesses;
import io.winnow.worker.solver.RunFolder;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The attempts that a worker holds, each from its claim until its report is accepted. */
final class Attempts {
    private final WorkFolder folder;
    private final FileCache cache;
    private final Spool spool;
    private final Consumer<String> log;

    /** Null if the solvers run on this machine. */
    private final @Nullable Jobs jobs;

    private final Allocation allocation;
    private final Map<String, String> stepSettings;
    private final SignalGrace grace = new SignalGrace();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Completing an attempt's future stops its solver. */
    private final Map<UUID, CompletableFuture<Boolean>> held = new ConcurrentHashMap<>();

    /** The folders of the solvers that are running. */
    private final Map<UUID, Path> running = new ConcurrentHashMap<>();

    Attempts(
            WorkFolder folder,
            FileCache cache,
            Spool spool,
            @Nullable Jobs jobs,
            Allocation allocation,
            int runsAtOnce,
            Consumer<String> log) {
        this.jobs = jobs;
        this.allocation = allocation;
        this.stepSettings = jobs == null ? allocation.stepSettings(runsAtOnce) : Map.of();
        this.folder = folder;
        this.cache = cache;
        this.spool = spool;
        this.log = log;
    }

    Set<UUID> held() {
        return Set.copyOf(held.keySet());
    }

    void start(UUID attempt, Assignment assignment, Runnable freeSlot) {
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        // It runs only once, whoever asks first.
        Runnable free = new FutureTask<>(freeSlot, true);
        see(attempt, assignment, stop, free, "started", () -> run(attempt, assignment, stop, free));
    }

    /** Takes over the job of an earlier process. */
    void adopt(UUID attempt, Assignment assignment, Runnable freeSlot) {
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        see(
                attempt,
                assignment,
                stop,
                freeSlot,
                "is followed again",
                () -> requireNonNull(jobs).follow(attempt, solver(attempt, assignment), stop));
    }

    private void see(
            UUID attempt,
            Assignment assignment,
            CompletableFuture<Boolean> stop,
            Runnable freeSlot,
            String news,
            Callable<Report> run) {
        hold(attempt, stop, () -> {
            Report report;
            try {
                String label = "Evaluation " + assignment.evaluation() + " ("
                        + assignment.fidelity().name() + ") of study " + assignment.study();
                log.accept(label + " " + news);
                running.put(attempt, folder.run(assignment, attempt));
                report = run.call();
                Retention.touch(folder.run(assignment, attempt));
                spool.keep(attempt, report);
                log.accept(label + (report.failure() == null ? " succeeded" : ": " + report.failure()));
            } finally {
                running.remove(attempt);
                freeSlot.run();
            }
            return report;
        });
    }

    void redeliver(UUID attempt, Report report) {
        hold(attempt, new CompletableFuture<>(), () -> report);
    }

    private void hold(UUID attempt, CompletableFuture<Boolean> stop, Callable<Report> work) {
        held.put(attempt, stop);
        threads.execute(() -> {
            try {
                spool.deliver(attempt, work.call());
                if (jobs != null) {
                    jobs.forget(attempt);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (Exception e) {
                log.accept("Attempt " + attempt + " is left for its lease to run out: " + Causes.of(e));
            } finally {
                held.remove(attempt);
            }
        });
    }

    private Report run(UUID attempt, Assignment assignment, CompletableFuture<Boolean> stop, Runnable freeSlot)
            throws InterruptedException {
        Path directory = folder.run(assignment, attempt);
        try {
            RunFolder.create(directory, assignment.files(), file -> cache.locate(attempt, file));
        } catch (IOException | Refusal | InvalidPathException e) {
            String cause = "the study's files could not be laid out: " + Causes.of(e);
            return new Report(Outcome.FARM_FAILED, Map.of(), cause, "", directory.toString());
        }
        SolverRun solver = solver(attempt, assignment);
        if (jobs != null) {
            return jobs.run(attempt, solver, stop);
        }
        long start = System.nanoTime();
        AtomicReference<Duration> untilExit = new AtomicReference<>();
        Report report = solver.run(stop, (exit, took) -> {
            untilExit.set(took);
            return cutOff(assignment, exit, took, freeSlot);
        });
        return report.took(requireNonNullElse(untilExit.get(), Duration.ofNanos(System.nanoTime() - start)));
    }

    /** Nothing is spooled meanwhile, since a worker that is killed right after its signal could not take that back. */
    private boolean cutOff(Assignment assignment, int exit, Duration took, Runnable freeSlot)
            throws InterruptedException {
        String fidelity = assignment.fidelity().name();
        Duration doubt = grace.after(assignment.study(), fidelity, exit, took);
        // A failure keeps its slot, or a broken node would empty the queue before its first report.
        if (exit == 0 && doubt.equals(SignalGrace.FULL)) {
            freeSlot.run();
        }
        boolean suspect = exit != 0 || doubt.equals(SignalGrace.FULL);
        boolean signalled = allocation.ending() || (suspect && allocation.preempted()) || Commands.awaitSignal(doubt);
        if (!signalled) {
            grace.stood(assignment.study(), fidelity, exit, took);
        }
        return signalled;
    }

    /** A job is the scheduler's to clear up, so its mark is none that {@link #killEscaped} looks for. */
    private SolverRun solver(UUID attempt, Assignment assignment) {
        return new SolverRun(
                assignment,
                folder.run(assignment, attempt),
                (jobs == null ? folder.worker() : "job") + "/" + attempt,
                stepSettings);
    }

    Optional<Path> folderOf(UUID attempt) {
        return Optional.ofNullable(running.get(attempt));
    }

    void stop(UUID attempt) {
        Optional.ofNullable(held.get(attempt)).ifPresent(stop -> stop.complete(true));
    }

    /** Kills what this worker's ended runs have left running, in this process or an earlier one. */
    void killEscaped() {
        String prefix = folder.worker() + "/";
        EscapedProcesses.kill(mark ->
                mark.startsWith(prefix) && held.keySet().stream().noneMatch(attempt -> mark.equals(prefix + attempt)));
    }

    /** Stops the solvers on this machine. Jobs go on, since the next worker in this folder will follow them. */
    void stopSolvers() {
        if (jobs == null) {
            held().forEach(this::stop);
        }
    }

    /** Gives the reports so long to get through. The rest wait in the spool. */
    void close(Duration patience) throws InterruptedException {
        stopSolvers();
        if (jobs == null) {
            threads.shutdown();
        } else {
            threads.shutdownNow();
        }
        if (!threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            threads.shutdownNow();
            threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
        }
        killEscaped();
        if (jobs != null) {
            jobs.close();
        }
    }
}
