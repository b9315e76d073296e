package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.Role;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.GracefulSolver;
import io.winnow.system.harness.Manual;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.SlurmCluster;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both ways of using a real Slurm, by the commands of the manual. */
@ExtendWith(SharedCoordinator.class)
class SlurmIT {
    @TempDir
    static Path home;

    @AutoClose
    static SlurmCluster slurm;

    private static Api api;
    private static Map<String, String> environment;

    @BeforeAll
    static void start(Api shared) throws Exception {
        api = shared;
        slurm = new SlurmCluster(home.resolve("slurm"));
        Path node = Files.createDirectory(home.resolve("winnow-node"));
        Files.createSymbolicLink(home.resolve("winnow-0.1.0"), Child.ROOT);
        Files.copy(Child.ROOT.resolve("cli/target/winnow-worker.jar"), node.resolve("winnow-worker.jar"));
        Files.writeString(
                node.resolve("env"),
                "export WINNOW_SERVER=" + api.url() + " WINNOW_TOKEN="
                        + api.as(Role.WORKER).token());
        environment = new HashMap<>(slurm.environment());
        environment.put("HOME", home.toString());
        environment.put("PATH", Child.ROOT + ":" + System.getenv("PATH"));
    }

    private static Child shell(String script) throws IOException {
        return new Child(home, environment, List.of("sh", "-euc", script));
    }

    private static Child submitter(Study study) throws IOException {
        return shell(
                Manual.script("docs/cluster.md", "--scheduler")
                                .replace("winnow worker", "exec winnow worker")
                                .strip() + "/'" + study.pool() + " 100%j' --poll 500ms --pool " + study.pool());
    }

    private static String allocate(Study study, String flags) throws Exception {
        String said = shell(Manual.script("docs/cluster.md", "worker.sbatch").strip() + " --pool " + study.pool() + " "
                        + flags)
                .ends(0)
                .out()
                .strip();
        return said.substring(said.lastIndexOf(' ') + 1);
    }

    /** Notes each start in a ledger, and waits for a file that is named for its evaluation, or "all". */
    private static Study gated(Path gates) throws IOException {
        Files.createDirectories(gates);
        return new Study("""
                #SBATCH --hold
                echo "$WINNOW_EVALUATION $SLURM_JOB_ID ${WINNOW_TOKEN:-no-token}" >>'%1$s/ledger'
                until [ -e '%1$s/all' ] || [ -e '%1$s/'$WINNOW_EVALUATION ]; do sleep 0.3; done
                """.formatted(gates) + Study.FORRESTER);
    }

    private static List<String> ledger(Path gates, int lines) {
        return await().atMost(Child.PATIENCE)
                .ignoreExceptions()
                .until(() -> Files.readAllLines(gates.resolve("ledger")), seen -> seen.size() >= lines);
    }

    private static String job(List<String> ledger, int evaluation) {
        return ledger.stream()
                .filter(line -> line.startsWith(evaluation + " "))
                .findFirst()
                .orElseThrow()
                .split(" ", -1)[1];
    }

    private static void awaitState(String job, String state) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(slurm.jobs("all", "%i %T")).contains(job + " " + state));
    }

    private static Study oneRun(Study study) {
        return study.stop("highFidelityRuns: 1").with("strategy: {name: random, batch: 1}");
    }

    private static String firstFailure(UUID id) {
        return await().atMost(Child.PATIENCE)
                .ignoreExceptions()
                .until(() -> api.evaluation(id, 1).at("/attempts/0/failure").asString(""), text -> !text.isEmpty());
    }

    @Test
    void jobsSurviveACancellationFromOutsideAndTheDeathOfTheirWorker() throws Exception {
        Path gates = home.resolve("jobs");
        Study study = gated(gates)
                .stop("iterations: 1")
                .high("resources: {partition: cfd, tasks: 2, time: 90m, memory: 10M}");
        UUID id = api.submit(study);
        // Closing the first would kill all that has its environment, which its jobs do.
        try (Child first = submitter(study)) {
            List<String> started = ledger(gates, 9);
            assertThat(slurm.jobs("R", "%i %P %C %l %m")).contains(job(started, 1) + " cfd 2 1:30:00 10M");
            slurm.run("scancel", job(started, 1));
            assertThat(firstFailure(id)).contains("ended as CANCELLED");
            Files.createFile(gates.resolve("1"));
            await().atMost(Child.PATIENCE).until(() -> api.history(id).get(0).state() == EvaluationState.SUCCEEDED);
            first.kill();

            // One job ends, and one is lost, while there is no worker and until the leases have run out.
            Files.createFile(gates.resolve("2"));
            slurm.run("scancel", job(started, 3));
            awaitState(job(started, 2), "COMPLETED");
            await().atMost(Child.PATIENCE)
                    .until(() -> api.history(id).stream().noneMatch(run -> run.state() == EvaluationState.RUNNING));
            try (Child second = submitter(study)) {
                ledger(gates, 11);
                Files.createFile(gates.resolve("all"));
                assertThat(api.ended(id).iterations()).isEqualTo(1);
                assertThat(second.alive()).isTrue();
            }
        }

        List<Evaluation> history = api.history(id);
        assertThat(history).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(ledger(gates, 0)).hasSize(history.size() + 2).allMatch(line -> line.endsWith("no-token"));
        assertThat(slurm.jobs("all", "%j"))
                .filteredOn(name -> !name.equals("winnow-worker"))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSolverThatExitsWithZeroAsItsJobIsCancelledOrJustBeforeIsRunAgain(boolean before) throws Exception {
        GracefulSolver solver = new GracefulSolver(Files.createDirectory(home.resolve("graceful-" + before)));
        Study study = solver.study();
        UUID id = api.submit(study);
        try (Child worker = submitter(study)) {
            ProcessHandle process = solver.process();
            String job = slurm.jobs("R", "%i").get(0);
            if (before) {
                process.destroy();
                await().pollDelay(Duration.ofMillis(500)).until(() -> !process.isAlive());
            }
            slurm.run("scancel", job);
            awaitState(job, "CANCELLED");

            solver.release();
            api.ended(id);
            assertThat(worker.alive()).isTrue();
        }

        assertThat(api.evaluation(id, 1).get("attempts").findValuesAsString("outcome"))
                .containsExactly("farm-failed", "succeeded");
        assertThat(api.history(id).get(0).outputs()).containsEntry("y", GracefulSolver.WHOLE_RESULT);
    }

    @Test
    void timeInTheQueueIsFreeAndTimeOnTheNodeIsNot() throws Exception {
        Study study = oneRun(new Study("sleep 100")).high("timeout: 2s, resources: {partition: cfd}");
        slurm.run("scontrol", "update", "PartitionName=cfd", "State=DOWN");
        try (Child worker = submitter(study)) {
            UUID id = api.submit(study);
            String job = await().atMost(Child.PATIENCE)
                    .until(() -> slurm.jobs("PD", "%i"), jobs -> !jobs.isEmpty())
                    .get(0);
            await().during(Duration.ofSeconds(4))
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> api.history(id).get(0).state().pending());
            slurm.run("scontrol", "update", "PartitionName=cfd", "State=UP");

            assertThat(firstFailure(id)).isEqualTo("timed out after 2s");
            awaitState(job, "CANCELLED");
            assertThat(worker.alive()).isTrue();
        }
    }

    @Test
    void aRefusalShowsSlurmsMessageAFailedNodeIsTheFarmsFaultAndCancellingReachesTheJob() throws Exception {
        Study refused = oneRun(new Study("true")).high("resources: {partition: missing}");
        try (Child worker = submitter(refused)) {
            UUID id = api.submit(refused);
            assertThat(firstFailure(id)).contains("invalid partition specified: missing");
            api.ended(id);

            Path gates = home.resolve("nodes");
            id = api.submit(oneRun(gated(gates)).pool(refused.pool()));
            ledger(gates, 1);
            slurm.run("scontrol", "update", "NodeName=" + slurm.node(), "State=DOWN", "Reason=test");
            slurm.run("scontrol", "update", "NodeName=" + slurm.node(), "State=RESUME");
            assertThat(firstFailure(id)).contains("NODE_FAIL");
            assertThat(api.evaluation(id, 1).at("/attempts/0/outcome").asString())
                    .isEqualTo("farm-failed");

            String again = job(ledger(gates, 2).subList(1, 2), 1);
            api.expect(200, "POST", id, "/cancel", "");
            awaitState(again, "CANCELLED");
            assertThat(worker.alive()).isTrue();
        }
    }

    @Test
    void aCancelledAllocationHandsItsRunsBackAndTheNextEndsWhenIdle() throws Exception {
        Path gates = home.resolve("allocations");
        Study study = gated(gates);
        UUID id = api.submit(study);
        UUID tooLong = api.submit(oneRun(new Study("true")).pool(study.pool()).high("timeout: 9h"));
        String first = allocate(study, "");
        ledger(gates, 2);
        slurm.run("scancel", first);
        assertThat(firstFailure(id)).startsWith("stopped");

        Files.createFile(gates.resolve("all"));
        String second = allocate(study, "--idle 6s");
        api.ended(id);
        awaitState(second, "COMPLETED");

        assertThat(api.history(id)).hasSize(9).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(ledger(gates, 0)).hasSize(11);
        assertThat(api.summary(tooLong).cost()).isZero();
        assertThat(home.resolve("slurm-" + second + ".out"))
                .content()
                .containsPattern("The allocation ends in (8h\\.|7h5\\dm)")
                .contains("may take 9h", "Idle");
        api.expect(200, "POST", tooLong, "/cancel", "");
    }
}
