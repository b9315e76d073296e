package io.winnow.cli.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.benchmarks.Solver;
import io.winnow.client.command.BadInput;
import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Numbers;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/**
 * Runs a study's own commands for a bench, with no services. A design is run once, however many strategies ask for it,
 * since they share their initial design. At a noisy fidelity each evaluation of it is a run of its own.
 */
public final class LocalSolver implements Solver, AutoCloseable {
    private static final int TRIES = 3;

    private record Design(String fidelity, Map<String, Object> variables, int repeat) {}

    private final LocalStudy study;
    private final List<StudyFile> files;
    private final Path scratch;
    private final Consumer<String> log;
    private final Map<Design, FutureTask<Report>> runs = new ConcurrentHashMap<>();
    private final Map<Design, Map<String, Map<String, Double>>> gradients = new ConcurrentHashMap<>();
    private final Set<String> working = ConcurrentHashMap.newKeySet();
    private final Map<String, String> firstFailures = new ConcurrentHashMap<>();

    /** @param log gets a line for each run */
    public LocalSolver(LocalStudy study, Consumer<String> log) throws IOException {
        if (study.definition().fidelities().stream().anyMatch(Fidelity::external)) {
            throw new BadInput("A bench cannot run an external fidelity, which has no command.");
        }
        this.study = study;
        this.files = study.manifest();
        this.scratch = Files.createTempDirectory("winnow-bench");
        this.log = log;
    }

    @Override
    public Optional<Map<String, Double>> run(String fidelity, int evaluation, Map<String, Object> variables)
            throws InterruptedException {
        Assignment assignment = study.assignment(evaluation, study.definition().fidelity(fidelity), variables, files);
        FutureTask<Report> run = runs.computeIfAbsent(
                design(fidelity, evaluation, variables), design -> new FutureTask<>(() -> solve(assignment)));
        run.run();
        try {
            Report report = run.get();
            gradients.put(design(fidelity, evaluation, variables), report.gradients());
            return report.outcome() == Outcome.SUCCEEDED ? Optional.of(report.outputs()) : Optional.empty();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    @Override
    public Map<String, Map<String, Double>> gradients(String fidelity, int evaluation, Map<String, Object> variables) {
        return gradients.getOrDefault(design(fidelity, evaluation, variables), Map.of());
    }

    private Design design(String fidelity, int evaluation, Map<String, Object> variables) {
        return new Design(
                fidelity, variables, study.definition().fidelity(fidelity).noisy() ? evaluation : 0);
    }

    private Report solve(Assignment assignment) throws IOException, InterruptedException {
        String fidelity = assignment.fidelity().name();
        for (int tries = 1; ; tries++) {
            String mark = UUID.randomUUID().toString();
            Path directory = scratch.resolve(mark);
            study.layOut(assignment, directory);
            Report report = new SolverRun(assignment, directory, mark).run(new CompletableFuture<>());
            Disk.delete(directory);
            if (report.outcome() != Outcome.FARM_FAILED) {
                if (report.failure() == null) {
                    working.add(fidelity);
                } else {
                    firstFailures.putIfAbsent(fidelity, report.failure());
                }
                log.accept(fidelity + " at " + Numbers.of(assignment.variables()) + ": "
                        + requireNonNullElse(report.failure(), Numbers.of(report.outputs())));
                return report;
            }
            if (tries == TRIES) {
                throw new IOException(
                        "The command of fidelity '" + fidelity + "' cannot run here: " + report.failure());
            }
        }
    }

    /** Says so if every run of some fidelity has failed, which leaves nothing to compare. It names the highest such. */
    public Optional<String> totalFailure() {
        return study.definition().fidelities().stream()
                .map(Fidelity::name)
                .filter(name -> firstFailures.containsKey(name) && !working.contains(name))
                .reduce((lower, higher) -> higher)
                .map(name -> "Every run of fidelity '" + name + "' failed. The first: " + firstFailures.get(name));
    }

    @Override
    public void close() throws IOException {
        Disk.delete(scratch);
    }
}
