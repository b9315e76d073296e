package io.winnow.cli.gradients;

import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.Tryouts;
import io.winnow.client.command.Commands;
import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fidelity;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** The further runs of a check. They need no gradients and say so to the solver. Only a failed one keeps its folder. */
public final class ValueRuns implements GradientCheck.Solver {
    private static final Map<String, String> SETTINGS = Map.of("WINNOW_VALUES_ONLY", "1");

    private final LocalStudy study;
    private final Fidelity fidelity;
    private final Tryouts tryouts;
    private final List<StudyFile> files;
    private final int planned;
    private int made;

    public ValueRuns(LocalStudy study, Fidelity fidelity, Tryouts tryouts, int planned) throws IOException {
        this.study = study;
        this.fidelity = fidelity.withGradients(List.of());
        this.tryouts = tryouts;
        this.files = study.manifest();
        this.planned = planned;
    }

    @Override
    public Report run(Map<String, Object> design) throws IOException, InterruptedException {
        Commands.say("Run " + ++made + " of " + planned);
        Assignment assignment = study.assignment(1 + made, fidelity, design, files);
        Path directory = tryouts.newRun(fidelity);
        study.layOut(assignment, directory);
        Report report = new SolverRun(assignment, directory, UUID.randomUUID().toString(), SETTINGS)
                .run(new CompletableFuture<>());
        if (report.outcome() == Outcome.SUCCEEDED) {
            Disk.delete(directory);
        }
        return report;
    }
}
