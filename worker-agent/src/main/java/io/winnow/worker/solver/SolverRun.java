package io.winnow.worker.solver;

import static java.util.Objects.requireNonNull;

import io.winnow.client.disk.Disk;
import io.winnow.model.history.Gradients;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Durations;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.LogTail;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.outputs.BadResults;
import io.winnow.worker.solver.outputs.Outputs;
import io.winnow.worker.solver.outputs.RunGradients;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of a solver, in a folder that already holds the study's files. */
public final class SolverRun {

    private static final Duration STEP = Duration.ofSeconds(5);
    private static final long LAST_LOOK_MILLIS = 200;

    /** Exit codes that say nothing about the design. A shell gives 128 plus the number of a fatal signal. */
    private static final Map<Integer, String> FARM_FAILURES = Map.of(
            75, "a temporary failure",
            126, "the command cannot be run",
            127, "a command was not found",
            129, "killed from outside by SIGHUP",
            130, "killed from outside by SIGINT",
            137, "killed from outside by SIGKILL, perhaps for lack of memory",
            143, "killed from outside by SIGTERM");

    private final Assignment assignment;
    private final Path directory;
    private final String mark;
    private final Map<String, String> settings;
    private final Outputs outputs;
    private final @Nullable DakotaInput dakota;

    /** @param mark a text that no other run on this machine has, by which its processes are found */
    public SolverRun(Assignment assignment, Path directory, String mark) {
        this(assignment, directory, mark, Map.of());
    }

    /** @param settings are added to the solver's environment */
    public SolverRun(Assignment assignment, Path directory, String mark, Map<String, String> settings) {
        this.settings = settings;
        this.assignment = assignment;
        this.directory = directory;
        this.mark = mark;
        Wiring wiring = assignment.fidelity().wiring();
        this.outputs = new Outputs(directory, RunLog.NAME, wiring);
        this.dakota = wiring.protocol() == Wiring.Protocol.DAKOTA ? new DakotaInput(assignment) : null;
    }

    public Assignment assignment() {
        return assignment;
    }

    /** Writes the solver's input. Gives a report if the run cannot start. */
    public Optional<Report> prepare() {
        try {
            outputs.clearOld();
            SolverInput.write(assignment, directory);
            if (dakota != null) {
                if (DakotaFolder.copyToTop(assignment, directory)) {
                    outputs.clearOld();
                }
                dakota.write(directory);
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(failure(Outcome.FARM_FAILED, Causes.of(e)));
        } catch (InvalidStudyException e) {
            return Optional.of(failure(Outcome.DESIGN_FAILED, String.valueOf(e.getMessage())));
        }
    }

    /** What a shell must run, on any machine that has the folder. */
    public byte[] script() {
        Map<String, String> environment = SolverInput.environment(assignment, mark);
        environment.putAll(settings);
        environment.putAll(dakota == null ? Map.of() : dakota.environment(directory));
        return ShellLine.of(
                dakota == null ? requireNonNull(assignment.fidelity().command()) : dakota.command(),
                directory,
                environment);
    }

    /** Runs the solver on this machine until it ends, its time is up, or {@code stop} completes. */
    public Report run(CompletableFuture<?> stop) throws InterruptedException {
        return run(stop, (exit, took) -> false);
    }

    /** Asked when the solver has exited by itself. It may take its time. */
    @FunctionalInterface
    public interface CutOff {
        boolean test(int exit, Duration took) throws InterruptedException;
    }

    /** A run that was cut off is stopped, whatever its exit code and its files say. */
    public Report run(CompletableFuture<?> stop, CutOff cutOff) throws InterruptedException {
        Optional<Report> unfit = prepare();
        try {
            return unfit.isPresent() ? unfit.get() : supervise(ProcessGroupPool.take(), stop, cutOff);
        } catch (IOException e) {
            return failure(Outcome.FARM_FAILED, Causes.of(e));
        }
    }

    /** Adds a line of Winnow's own to the log, which the solver's start replaces. */
    public void note(String line) {
        RunLog.note(directory, line);
    }

    private Report supervise(ProcessGroup group, CompletableFuture<?> stop, CutOff cutOff)
            throws IOException, InterruptedException {
        Duration timeout = assignment.fidelity().timeout();
        long began = System.nanoTime();
        CompletableFuture<Integer> exit = group.start(script());
        try {
            boolean inTime =
                    await(CompletableFuture.anyOf(exit, stop), timeout == null ? Long.MAX_VALUE : timeout.toMillis());
            // A JVM that was suspended wakes with its time up before it has noticed that the solver ended.
            if (!await(exit, LAST_LOOK_MILLIS)) {
                group.kill(mark);
                return inTime || timeout == null ? failure(Outcome.STOPPED, "stopped by its worker") : timedOut();
            }
        } catch (InterruptedException e) {
            group.kill(mark);
            throw e;
        }
        Duration took = Duration.ofNanos(System.nanoTime() - began);
        ProcessGroupPool.giveBack(group, exit.join(), took);
        // Judged before the wait, after which a disk that failed the solver may have room again.
        Report report = ended(exit.join());
        return cutOff.test(exit.join(), took) ? failure(Outcome.STOPPED, "stopped with its worker") : report;
    }

    /** Counts in steps, so that time for which the scheduler suspended the whole job is not the solver's. */
    private static boolean await(CompletableFuture<?> event, long millis) throws InterruptedException {
        CountDownLatch over = new CountDownLatch(1);
        var unused = event.thenRun(over::countDown);
        for (long left = millis; left > 0; left -= STEP.toMillis()) {
            if (over.await(Math.min(left, STEP.toMillis()), TimeUnit.MILLISECONDS)) {
                return true;
            }
        }
        return false;
    }

    /** Reads what a solver has left on another machine. Listing the folder makes NFS forget which files it did not have. */
    public Report endedElsewhere(int exit) {
        var unused = directory.toFile().list();
        return ended(exit);
    }

    private Report ended(int exit) {
        if (FARM_FAILURES.containsKey(exit)) {
            return failure(
                    Outcome.FARM_FAILED,
                    "exit " + exit + " (" + FARM_FAILURES.get(exit) + ")" + explanation() + dakotaHint());
        }
        String cause = exit == 0 ? "" : "exit " + exit + explanation();
        // In Dakota the results file decides, and drivers are careless of their exit code.
        if (exit == 0 || dakota != null) {
            try {
                ResultRules.Result result = assignment
                        .resultRules()
                        .ofSolver(
                                assignment.variables(),
                                outputs.read(assignment.solverOutputs(), assignment.dakotaResponses()));
                return result.failure() == null
                        ? success(result.outputs())
                        : report(Outcome.DESIGN_FAILED, result.outputs(), result.failure());
            } catch (IOException e) {
                return failure(Outcome.FARM_FAILED, Causes.of(e));
            } catch (BadResults e) {
                cause = e.getMessage()
                        + (cause.isEmpty() ? "" : "; " + cause)
                        + (exit == 0 ? scriptFault().map(fault -> "; " + fault).orElse("") : "")
                        + dakotaHint();
            }
        }
        return Files.isDirectory(directory) && !Disk.hasRoom(directory)
                ? failure(Outcome.FARM_FAILED, "the work disk is full; " + cause)
                : failure(Outcome.DESIGN_FAILED, cause);
    }

    private Report success(Map<String, Double> values) {
        Gradients gradients = new RunGradients(assignment, directory, outputs).read(values);
        gradients.lost().forEach((output, cause) -> note("The gradient of " + output + " is lost: " + cause));
        return report(Outcome.SUCCEEDED, values, null).with(gradients);
    }

    /** For a run that has a timeout. */
    public Report timedOut() {
        String cause = "timed out after "
                + Durations.format(requireNonNull(assignment.fidelity().timeout()));
        return SlurmMessages.waited(assignment, directory)
                .map(line -> failure(Outcome.FARM_FAILED, line + "; " + cause))
                .orElseGet(() -> failure(Outcome.DESIGN_FAILED, cause));
    }

    public Report failure(Outcome outcome, String cause) {
        return report(outcome, Map.of(), cause);
    }

    private Report report(Outcome outcome, Map<String, Double> values, @Nullable String cause) {
        Optional<String> fault =
                outcome == Outcome.DESIGN_FAILED ? SlurmMessages.fault(assignment, directory) : Optional.empty();
        if (fault.isPresent()) {
            return failure(
                    Outcome.FARM_FAILED,
                    String.valueOf(cause).contains(fault.get()) ? String.valueOf(cause) : fault.get() + "; " + cause);
        }
        List<String> kept = outcome == Outcome.STOPPED
                ? List.of()
                : KeepRule.select(assignment.fidelity().keep(), directory);
        LogTail log = RunLog.tail(directory);
        return new Report(outcome, values, cause, log.text(), directory.toString(), log.end(), kept, null);
    }

    private String dakotaHint() {
        return dakota == null
                ? ""
                : DakotaHints.of(assignment, directory, RunLog.tail(directory).from(0))
                        .map(hint -> "; " + hint)
                        .orElse("");
    }

    private Optional<String> scriptFault() {
        return ScriptCheck.of(assignment.fidelity(), directory::resolve);
    }

    private String explanation() {
        return scriptFault()
                .or(() -> TellingLine.of(RunLog.tail(directory).from(0)))
                .map(cause -> ": " + cause)
                .orElse("");
    }
}
