package io.winnow.worker.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines follow the formats in the source of Slurm 22.05 and 25.11. */
class SlurmMessagesTest {
    private static final String OUT_OF_MEMORY = "srun: error: n1: task 0: Out Of Memory";

    @TempDir
    Path folder;

    private SolverRun run(StudyFile... files) {
        Fidelity fidelity = new Fidelity("high", 1, "solve", Duration.ofHours(1), null);
        return new SolverRun(
                new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("y"), List.of(files)), folder, "mark");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FARM_FAILED | srun: error: n1: tasks 0-3,7: Out Of Memory",
                "FARM_FAILED | slurmstepd-n1: error: Detected 1 oom-kill event(s) in StepId=7.0. Some of your processes may have been killed",
                "FARM_FAILED | [2026-01-04T09:30:00.120] error: Detected 2 oom_kill events in StepId=7.0. Some of the step tasks have been OOM Killed.",
                "FARM_FAILED | srun: error: Node failure on n2",
                "FARM_FAILED | slurmstepd: error: *** STEP 7.0 ON n1 CANCELLED AT 2026-01-04T09:30:00 DUE TO PREEMPTION ***",
                "DESIGN_FAILED | srun: error: n1: task 0: Segmentation fault (core dumped)",
                "DESIGN_FAILED | srun: error: n1: task 0: Exited with exit code 1",
                "DESIGN_FAILED | srun: Job step aborted: Waiting up to 32 seconds for job step to finish.",
                "DESIGN_FAILED | slurmstepd: error: *** STEP 7.0 ON n1 CANCELLED AT 2026-01-04T09:30:00 ***",
                "DESIGN_FAILED | srun: Job 7 step creation temporarily disabled, retrying (Requested nodes are busy)"
            })
    void aFailureIsTheFarmsIfSlurmSaysSo(Outcome outcome, String line) throws Exception {
        Files.writeString(folder.resolve("log.simpleFoam"), "Time = 1\n" + line + "\n");

        Report report = run().endedElsewhere(1);

        assertThat(report.outcome()).isEqualTo(outcome);
        assertThat(report.failure().contains(line)).isEqualTo(outcome == Outcome.FARM_FAILED);
    }

    @Test
    void aTimeoutIsTheFarmsIfAStepHadToWait() throws Exception {
        assertThat(run().timedOut().outcome()).isEqualTo(Outcome.DESIGN_FAILED);

        Files.writeString(folder.resolve(RunLog.NAME), "srun: Job 7 step creation temporarily disabled, retrying\n");

        assertThat(run().timedOut().outcome()).isEqualTo(Outcome.FARM_FAILED);
    }

    @Test
    void anOldLogAmongTheStudysFilesSaysNothing() throws Exception {
        Files.writeString(folder.resolve("slurm-7.out"), OUT_OF_MEMORY);

        Report report = run(new StudyFile("slurm-7.out", Sha256.of(OUT_OF_MEMORY), false))
                .endedElsewhere(1);

        assertThat(report.outcome()).isEqualTo(Outcome.DESIGN_FAILED);
    }

    @Test
    void aScriptThatGotOverItKeepsItsResult() throws Exception {
        Files.writeString(folder.resolve(RunLog.NAME), OUT_OF_MEMORY);
        Files.writeString(folder.resolve("results.txt"), "y = 1");

        assertThat(run().endedElsewhere(0).outcome()).isEqualTo(Outcome.SUCCEEDED);
    }
}
