package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.SlurmCluster;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** What a real Slurm does to a run is never taken for a fault of its design. */
@ExtendWith(SharedCoordinator.class)
class SlurmFaultsIT {
    @TempDir
    static Path home;

    @AutoClose
    static SlurmCluster slurm;

    private static Api api;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(Api shared) throws Exception {
        api = shared;
        slurm = new SlurmCluster(home);
    }

    @AfterEach
    void emptyTheCluster() throws Exception {
        slurm.run("scancel", "--user=root");
        await().atMost(Child.PATIENCE).until(() -> slurm.jobs("R,CG", "%i").isEmpty());
    }

    private static Study runs(int count, Study study) {
        return study.stop("highFidelityRuns: " + count).with("strategy: {name: random, batch: " + count + "}");
    }

    private String workerLine(Study study, String flags) {
        return "exec '%s/winnow' worker --work '%s/work' --pool %s %s"
                .formatted(Child.ROOT, folder, study.pool(), flags);
    }

    private Child shell(String... line) throws IOException {
        Map<String, String> environment = new HashMap<>(slurm.environment());
        environment.putAll(api.environment());
        return new Child(folder, environment, List.of(line));
    }

    private Child submitter(Study study) throws IOException {
        return shell("sh", "-c", workerLine(study, "--scheduler slurm --poll 500ms --slots high=2"));
    }

    /** Returns the job's id. */
    private String workerAsJob(Study study, String flags, String... resources) throws Exception {
        List<String> line = new ArrayList<>(List.of("sbatch", "--parsable", "--wrap", workerLine(study, flags)));
        line.addAll(List.of(resources));
        return shell(line.toArray(String[]::new)).ends(0).out().strip();
    }

    private void awaitFile(String name) {
        await().atMost(Child.PATIENCE).until(() -> Files.exists(folder.resolve(name)));
    }

    private static List<String> outcomes(UUID id, int evaluation) throws Exception {
        return api.evaluation(id, evaluation).get("attempts").findValuesAsString("outcome");
    }

    @Test
    void srunWithoutItsControllerIsTheFarmsFailureAndASubmissionWaitsForIt() throws Exception {
        // The first run ends with srun's exit code. The second goes on, and keeps srun's words out of the run's log.
        Study study = runs(2, new Study("""
                touch '%1$s/began'$WINNOW_EVALUATION
                until [ -e '%1$s/go' ]; do sleep 0.2; done
                if [ $WINNOW_EVALUATION = 1 ]; then errors=/dev/null; else errors=step.log; fi
                srun sh -c 'echo y = 1 > results.txt' 2>$errors
                code=$?
                touch '%1$s/tried'$WINNOW_EVALUATION
                [ $WINNOW_EVALUATION = 2 ] || exit $code
                """.formatted(folder)));
        UUID id = api.submit(study);
        UUID later;
        try (Child worker = shell("sh", "-c", workerLine(study, "--scheduler slurm --poll 500ms --slots high=3"))) {
            awaitFile("began1");
            awaitFile("began2");
            slurm.stopController();
            try {
                later = api.submit(
                        runs(1, new Study("echo y = 1 > results.txt")).pool(study.pool()));
                Files.createFile(folder.resolve("go"));
                awaitFile("tried1");
                awaitFile("tried2");
                await().atMost(Child.PATIENCE).until(() -> {
                    try (Stream<Path> files = Files.walk(folder.resolve("work"))) {
                        return files.anyMatch(file -> file.endsWith("put-off"));
                    }
                });
            } finally {
                slurm.startController();
            }
            api.ended(id);
            api.ended(later);
            assertThat(worker.alive()).isTrue();
        }

        assertThat(outcomes(id, 1)).containsExactly("farm-failed", "succeeded");
        assertThat(outcomes(id, 2)).containsExactly("farm-failed", "succeeded");
        assertThat(api.evaluation(id, 2).at("/attempts/0/failure").asString())
                .startsWith("srun: error: Unable to confirm");
        assertThat(outcomes(later, 1)).containsExactly("succeeded");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepThatIsPreemptedWithAGraceTimeRunsAgainThoughItExitsWithZero(boolean inAllocation) throws Exception {
        Files.writeString(folder.resolve("solve.sh"), """
                trap 'echo y = 0.0024 > results.txt; exit 0' TERM
                touch '%1$s/began'
                until [ -e '%1$s/go' ]; do sleep 0.2; done
                echo y = 0.0209 > results.txt
                """.formatted(folder));
        Study study = runs(1, new Study("srun sh '" + folder + "/solve.sh'")).high("resources: {partition: spot}");
        UUID id = api.submit(study);
        if (inAllocation) {
            workerAsJob(study, "--slots high=1", "--partition=spot");
        }
        try (Child worker = inAllocation ? null : submitter(study)) {
            awaitFile("began");

            // It starts only when the pre-empted job has left, long before the grace of ten minutes has ended.
            slurm.run(
                    "sbatch",
                    "--partition=urgent",
                    "--ntasks=16",
                    "--output=/dev/null",
                    "--wrap",
                    "touch '" + folder + "/go'");
            awaitFile("go");
            if (worker == null) {
                workerAsJob(study, "--slots high=1");
            }
            api.ended(id);
        }

        assertThat(outcomes(id, 1)).containsExactly(inAllocation ? "stopped" : "farm-failed", "succeeded");
        assertThat(api.history(id).get(0).outputs()).containsEntry("y", 0.0209);
    }

    @ParameterizedTest
    @ValueSource(strings = {"srun", "srun --exclusive --ntasks=1"})
    void twoSlotsRunTheirStepsAtOnceInOneAllocation(String srun) throws Exception {
        Files.writeString(folder.resolve("solve.sh"), """
                touch '%1$s/began'$WINNOW_EVALUATION
                until [ -e '%1$s/began1' ] && [ -e '%1$s/began2' ]; do sleep 0.2; done
                echo y = 1 > results.txt
                """.formatted(folder));
        Study study = runs(2, new Study(srun + " sh '" + folder + "/solve.sh'")).high("timeout: 2m");
        UUID id = api.submit(study);

        workerAsJob(study, "--slots high=2", "--cpus-per-task=2", "--mem=100M");
        api.ended(id);

        assertThat(outcomes(id, 1)).containsExactly("succeeded");
        assertThat(outcomes(id, 2)).containsExactly("succeeded");
    }

    @Test
    void aWorkerThatIsItselfAJobSubmitsJobsOfTheirOwnSizeWithGpus() throws Exception {
        Study study = runs(
                        1,
                        new Study(
                                "srun sh -c 'echo y = $SLURM_GPUS_ON_NODE > results.txt; echo task >> tasks'; echo tasks = $(wc -l < tasks) >> results.txt"))
                .high("resources: {memory: 10M, gpus: 2}");
        UUID id = api.submit(study);

        workerAsJob(study, "--scheduler slurm --poll 500ms --slots high=1", "--mem-per-cpu=10M", "--ntasks=3");
        api.ended(id);

        assertThat(outcomes(id, 1)).containsExactly("succeeded");
        assertThat(api.history(id).get(0).outputs()).containsEntry("y", 2.0).containsEntry("tasks", 1.0);
    }

    @Test
    void aJobThatCanNeverStartSaysSoOnItsStudyAndAnAmendmentFreesIt() throws Exception {
        Study study = runs(1, new Study("echo y = 1 > results.txt")).high("resources: {partition: hour, time: 2h}");
        UUID id = api.submit(study);
        try (Child worker = submitter(study)) {
            await().atMost(Child.PATIENCE)
                    .untilAsserted(() -> assertThat(api.summary(id).waiting())
                            .singleElement()
                            .asString()
                            .contains("cannot start", "PartitionTimeLimit"));

            Map<String, Object> amended = new Yaml()
                    .load(study.high("resources: {partition: hour, time: 1h}").text());
            api.expect(
                    200,
                    "PATCH",
                    id,
                    "",
                    Json.MAPPER.writeValueAsString(Map.of("fidelities", amended.get("fidelities"))));
            api.ended(id);
            assertThat(worker.alive()).isTrue();
        }

        assertThat(outcomes(id, 1)).containsExactly("stopped", "succeeded");
        assertThat(slurm.jobs("PD", "%i")).isEmpty();
    }
}
