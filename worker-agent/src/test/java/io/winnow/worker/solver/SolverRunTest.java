package io.winnow.worker.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.Wiring;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.LogTail;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverRunTest {
    /** A child, an orphan, and one that leaves the process group, all deaf to SIGTERM but the first. */
    private static final String FAMILY = """
            sleep 300 & echo $! >> pids
            (trap '' TERM; sleep 300 & echo $! >> pids)
            (trap '' TERM; setsid sleep 300 & echo $! >> pids)
            touch ready
            wait""";

    @TempDir
    Path folder;

    private Report run(String command, Duration timeout, CompletableFuture<?> stop) throws InterruptedException {
        Assignment assignment = new Assignment(
                UUID.randomUUID(),
                17,
                new Fidelity("high", 1, command, timeout, null),
                Map.of("chord", 0.1 + 0.2),
                List.of("loss"),
                List.of());
        return new SolverRun(assignment, folder, UUID.randomUUID().toString()).run(stop);
    }

    private Report run(String command) throws InterruptedException {
        return run(command, null, new CompletableFuture<>());
    }

    private void assertAllDead(int count) throws IOException {
        List<String> pids = Files.readAllLines(folder.resolve("pids"));
        assertThat(pids).hasSize(count);
        await().until(() -> pids.stream()
                .allMatch(pid -> ProcessHandle.of(Long.parseLong(pid)).isEmpty()));
    }

    @Test
    void theSolverGetsItsDesignInAFileAndItsEnvironmentAtFullPrecision() throws Exception {
        Report report =
                run("echo $WINNOW_FIDELITY $WINNOW_EVALUATION >&2; echo loss = $WINNOW_VAR_chord > results.txt");

        assertThat(report.outputs()).containsExactly(entry("loss", 0.1 + 0.2));
        assertThat(report.log()).isEqualTo("high 17\n");
        assertThat(folder.resolve("params.json"))
                .hasContent("{\"evaluation\":17,\"fidelity\":\"high\",\"variables\":{\"chord\":0.30000000000000004}}");
    }

    @Test
    void aRunIsJudgedByHowThingsStoodWhenItEndedAndNotAfterTheWaitForASignal() throws Exception {
        Fidelity fidelity = new Fidelity("high", 1, "echo loss = 1 > results.txt", null, null);
        Assignment assignment = new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("loss"), List.of());

        Report report = new SolverRun(assignment, folder, UUID.randomUUID().toString())
                .run(
                        new CompletableFuture<>(),
                        (exit, took) -> !folder.resolve("results.txt").toFile().delete());

        assertThat(report.outputs()).containsExactly(entry("loss", 1.0));
    }

    @Test
    void aResultsFileThatCameWithTheStudyDoesNotCount() throws Exception {
        Files.writeString(folder.resolve("results.json"), "{\"loss\": 1}");

        assertThat(run("true").failure()).contains("wrote neither");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo loss = 1 > results.txt; echo diverged; exit 3 | DESIGN_FAILED | exit 3: diverged
            kill -s SEGV $$                                    | DESIGN_FAILED | exit 139
            echo loss = nan > results.txt                      | DESIGN_FAILED | not a finite number
            echo no licence; exit 75                           | FARM_FAILED   | no licence
            ./missing.sh                                       | FARM_FAILED   | exit 127
            kill -s KILL $$                                    | FARM_FAILED   | killed from outside
            trap "exit 1" TERM; kill -s TERM 0                 | FARM_FAILED   | killed from outside
            trap "exit 0" TERM; kill -s TERM 0                 | FARM_FAILED   | killed from outside
            """)
    void tellsAFailedDesignFromAFailedFarm(String command, Outcome outcome, String cause) throws Exception {
        Report report = run(command);

        assertThat(report.outcome()).isEqualTo(outcome);
        assertThat(report.failure()).contains(cause);
        assertThat(report.outputs()).isEmpty();
    }

    @Test
    void aTimeoutKillsTheWholeTree() throws Exception {
        assumeTrue(Files.isDirectory(Path.of("/proc/self")), "needs Linux to follow a process out of its group");

        Report report = run(FAMILY, Duration.ofSeconds(2), new CompletableFuture<>());

        assertThat(report.outcome()).isEqualTo(Outcome.DESIGN_FAILED);
        assertThat(report.failure()).isEqualTo("timed out after 2s");
        assertAllDead(3);
    }

    @Test
    void aStoppedRunSaysNothingAboutTheDesign() throws Exception {
        CompletableFuture<Void> stop =
                CompletableFuture.runAsync(() -> await().until(() -> Files.exists(folder.resolve("ready"))));

        assertThat(run("sleep 300 & echo $! > pids; touch ready; wait", null, stop)
                        .outcome())
                .isEqualTo(Outcome.STOPPED);
        assertAllDead(1);
    }

    @Test
    void whatAWrapperScriptStartedGetsTimeToGiveBackItsLicence() throws Exception {
        assumeTrue(Files.isDirectory(Path.of("/proc/self")), "needs Linux to see a run's processes");
        CompletableFuture<Void> stop =
                CompletableFuture.runAsync(() -> await().until(() -> Files.exists(folder.resolve("ready"))));

        run("(trap 'sleep 0.5; touch returned; exit' TERM; touch ready; sleep 300 & wait); true", null, stop);

        assertThat(folder.resolve("returned")).exists();
    }

    @Test
    void aSolverThatEndsTakesItsBackgroundJobsWithIt() throws Exception {
        assertThat(run("sleep 300 & echo $! > pids; echo loss = 1 > results.txt")
                        .outcome())
                .isEqualTo(Outcome.SUCCEEDED);
        assertAllDead(1);
    }

    @Test
    void aBackgroundJobThatIgnoresSigtermEndsToo() throws Exception {
        run("trap '' TERM; sleep 300 & echo $! > pids; echo loss = 1 > results.txt");

        assertAllDead(1);
    }

    @Test
    void aRunInheritsNothingFromTheOneBefore() throws Exception {
        run("export LEFT=over; umask 077; cd /; echo loss = 1 > \"$OLDPWD/results.txt\"");

        Report report = run("cat; printf '%s' \"[$LEFT] it's \\$HOME é\"\necho loss = 2 > results.txt");

        assertThat(report.log()).isEqualTo("[] it's $HOME é");
        assertThat(report.outputs()).containsEntry("loss", 2.0);
    }

    @Test
    void aSolverThatKillsItsWholeGroupCostsTheNextRunNothing() throws Exception {
        assertThat(run("kill -s KILL 0").outcome()).isEqualTo(Outcome.FARM_FAILED);
        assertThat(run("echo loss = 1 > results.txt").outcome()).isEqualTo(Outcome.SUCCEEDED);
    }

    @Test
    void onlyTheEndOfALongLogIsKeptAndItHasNoControlCharacters() throws Exception {
        Report report = run("seq 100000; printf 'a\\0b\\033[2J'");

        assertThat(report.log()).hasSize(LogTail.MAX_LENGTH).endsWith("100000\na?b?[2J");
    }

    @Test
    void secretsAreKeptFromTheSolver() {
        Map<String, String> environment = new HashMap<>(Map.of(
                "WINNOW_TOKEN",
                "s",
                "WINNOW_ADMIN_TOKEN",
                "s",
                "WINNOW_BROKER_URL",
                "s",
                "WINNOW_WORKER_BROKER_URL",
                "s",
                "WINNOW_DATABASE_URL",
                "s",
                "LM_LICENSE_FILE",
                "kept"));
        Fidelity fidelity = new Fidelity("low", 1, "true", null, null);
        SolverInput.withhold(environment);
        environment.putAll(SolverInput.environment(
                new Assignment(UUID.randomUUID(), 1, fidelity, Map.of("API_TOKEN", 1e-7), List.of(), List.of()),
                "mark"));

        assertThat(environment)
                .doesNotContainValue("s")
                .containsEntry("LM_LICENSE_FILE", "kept")
                .containsEntry("WINNOW_VAR_API_TOKEN", "0.00000010");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        residual = -8                       | SUCCEEDED     |
        residual = -8\\nresidual = -3       | DESIGN_FAILED | with residual = -3
        residual = -8\\nresidual = nan      | DESIGN_FAILED | has no value for 'residual'
        residuum = -8                       | DESIGN_FAILED | did you mean 'residuum'?
        """)
    void anAcceptRuleGoesByTheLastValueThatTheSolverGave(String lines, Outcome outcome, String cause) throws Exception {
        Wiring wiring = new Wiring(
                null,
                null,
                null,
                null,
                null,
                List.of(new OutputRule("loss", null, null, null, null, null, "CD / CL", null)),
                null,
                List.of("residual <= -7"));
        String command = "printf 'CD = 1\\nCL = 4\\n" + lines + "' > results.txt";
        Fidelity fidelity = new Fidelity("high", 1, command, null, null, null, false, null, null, wiring);

        Report report = new SolverRun(
                        new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("loss"), List.of()),
                        folder,
                        UUID.randomUUID().toString())
                .run(new CompletableFuture<>());

        assertThat(report.outcome()).isEqualTo(outcome);
        assertThat(report.outputs()).containsEntry("loss", 0.25);
        assertThat(String.valueOf(report.failure())).contains(String.valueOf(cause));
    }
}
