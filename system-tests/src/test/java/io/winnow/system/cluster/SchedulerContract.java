package io.winnow.system.cluster;

import static io.winnow.system.harness.Child.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Role;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.BatchCluster;
import io.winnow.system.harness.BatchCluster.Job;
import io.winnow.system.harness.BatchCluster.State;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.GracefulSolver;
import io.winnow.system.harness.Manual;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a worker promises with any scheduler. The tests of one scheduler run in turn, and most share one worker. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SchedulerContract<C extends BatchCluster> {
    private static final String OWN = "of-the-workers-own-job";

    /**
     * How one scheduler says things.
     *
     * @param flags the worker's, from the scheduler's name on
     * @param ownJob variables that it gives to a job
     * @param request of a job with two tasks, 90 minutes and 10 MB in the queue cfd
     * @param cancelled in the failure of a job that was cancelled from outside
     * @param refusal of the queue "missing"
     * @param impossible resources that it takes and can never give
     * @param obstacle its reason for that
     */
    record Dialect(
            String flags,
            List<String> ownJob,
            List<String> request,
            String cancelled,
            String refusal,
            String impossible,
            String obstacle) {}

    /** A test that has its cluster to itself, though its class runs beside others. */
    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Retention(RetentionPolicy.RUNTIME)
    @interface InTurn {}

    final Dialect dialect;
    Path home;
    C cluster;
    Api api;
    private final String pool = "p" + UUID.randomUUID();
    private final List<UUID> studies = new ArrayList<>();
    private Child worker;

    SchedulerContract(Dialect dialect) {
        this.dialect = dialect;
    }

    abstract C start(Path folder) throws Exception;

    @BeforeAll
    void startClusterAndWorker(@TempDir Path folder) throws Exception {
        home = folder;
        api = SchedulersIT.served.api();
        cluster = start(home.resolve("cluster"));
        Files.writeString(
                Files.createDirectory(home.resolve("winnow-node")).resolve("env"),
                "export WINNOW_SERVER=" + api.url() + " WINNOW_TOKEN="
                        + api.as(Role.WORKER).token());
        // A job waits two seconds for a signal after its solver's end. A test that must act in that time stretches it.
        Child.script(home.resolve("bin/sleep"), """
                if [ "$1" = 2 ] && [ -e '%1$s/linger' ]; then rm '%1$s/linger'; set -- 170; fi
                exec /bin/sleep "$1"
                """.formatted(home));
        worker = submitter(pool);
    }

    @AfterEach
    void leaveTheClusterEmpty() throws Exception {
        for (UUID id : studies) {
            api.send("POST", "/api/v1/studies/" + id + "/cancel", "");
        }
        studies.clear();
        patiently().untilAsserted(() -> assertThat(cluster.jobs()).noneMatch(Job::live));
        assertThat(worker.alive()).as(worker.out() + worker.err()).isTrue();
    }

    @AfterAll
    void stop() throws IOException {
        if (worker != null) {
            worker.close();
        }
        if (cluster != null) {
            cluster.close();
        }
    }

    /** By the manual's command, as if it were itself a job, and in a folder whose name means something to schedulers. */
    private Child submitter(String itsPool) throws IOException {
        Map<String, String> environment = new HashMap<>(cluster.environment());
        environment.put("HOME", home.toString());
        environment.put(
                "PATH", home + "/bin:" + Child.ROOT + ":" + environment.getOrDefault("PATH", System.getenv("PATH")));
        environment.put("SITE_LICENCE", "27000@a, \"b\"");
        dialect.ownJob().forEach(name -> environment.put(name, OWN));
        String script = Manual.script("docs/schedulers.md", "--scheduler slurm")
                .replace("winnow worker --scheduler slurm", "exec winnow worker --scheduler " + dialect.flags())
                .strip();
        return new Child(
                home,
                environment,
                List.of("sh", "-euc", script + "/'" + itsPool + " 100%j' --poll 1s --pool " + itsPool));
    }

    /** For the shared worker. */
    UUID submit(int runs, Study study) throws Exception {
        UUID id = api.submit(study.pool(pool)
                .stop("highFidelityRuns: " + runs)
                .with("strategy: {name: random, batch: " + runs + "}"));
        studies.add(id);
        return id;
    }

    String firstFailure(UUID id) {
        return patiently()
                .ignoreExceptions()
                .until(() -> api.evaluation(id, 1).at("/attempts/0/failure").asString(""), text -> !text.isEmpty());
    }

    List<String> outcomes(UUID id, int evaluation) throws Exception {
        return api.evaluation(id, evaluation).get("attempts").findValuesAsString("outcome");
    }

    void awaitWaiting(UUID id, String words) {
        patiently().untilAsserted(() -> assertThat(api.summary(id).waiting()).anyMatch(line -> line.contains(words)));
    }

    private String awaitJob(State state) {
        return patiently()
                .until(
                        () -> cluster.jobs().stream()
                                .filter(job -> job.state() == state)
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow()
                .id();
    }

    private void awaitState(String id, State state) {
        patiently()
                .untilAsserted(() -> assertThat(cluster.jobs())
                        .filteredOn(job -> job.id().equals(id))
                        .extracting(Job::state)
                        .containsExactly(state));
    }

    @InTurn
    void aStudyFinishesThroughACancellationFromOutsideAndTheDeathOfItsWorker() throws Exception {
        Gates gates = new Gates(home.resolve("jobs"));
        Study study = gates.study()
                .stop("iterations: 1")
                .high("resources: {partition: cfd, tasks: 2, time: 90m, memory: 10M}");
        UUID id = api.submit(study);
        studies.add(id);
        // Closing the first would kill all that has its environment, which its jobs do.
        try (Child first = submitter(study.pool())) {
            gates.ledger(9);
            assertThat(cluster.request(gates.job(1))).contains(dialect.request());
            cluster.cancel(gates.job(1));
            assertThat(firstFailure(id)).contains(dialect.cancelled());
            assertThat(outcomes(id, 1)).startsWith("farm-failed");
            gates.open("1");
            patiently().until(() -> api.history(id).get(0).state() == EvaluationState.SUCCEEDED);
            first.kill();

            // One job ends, and one is lost, while there is no worker and until the leases have run out.
            gates.open("2");
            cluster.cancel(gates.job(3));
            awaitState(gates.job(2), State.COMPLETED);
            patiently().until(() -> api.history(id).stream().noneMatch(run -> run.state() == EvaluationState.RUNNING));
            try (Child second = submitter(study.pool())) {
                gates.ledger(11);
                gates.open("all");
                assertThat(api.ended(id).iterations()).isEqualTo(1);
                assertThat(second.alive()).isTrue();
                patiently().until(() -> cluster.jobs().stream().noneMatch(Job::live));
            }
        }

        List<Evaluation> history = api.history(id);
        assertThat(history).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(gates.ledger(0))
                .hasSize(history.size() + 2)
                .allMatch(start -> start.token().equals("no-token"));
        assertThat(cluster.jobs()).extracting(Job::name).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Execution(ExecutionMode.SAME_THREAD)
    void aSolverThatExitsWithZeroAsItsJobIsCancelledOrJustBeforeIsRunAgain(boolean before) throws Exception {
        GracefulSolver solver = new GracefulSolver(Files.createDirectory(home.resolve("graceful-" + before)));
        UUID id = api.submit(solver.study().pool(pool));
        studies.add(id);
        ProcessHandle process = solver.process();
        String job = awaitJob(State.RUNNING);
        if (before) {
            Path linger = Files.createFile(home.resolve("linger"));
            process.destroy();
            patiently().until(() -> !process.isAlive() && !Files.exists(linger));
        }
        cluster.cancel(job);
        awaitState(job, State.CANCELLED);

        solver.release();
        api.ended(id);

        assertThat(outcomes(id, 1)).containsExactly("farm-failed", "succeeded");
        assertThat(api.history(id).get(0).outputs()).containsEntry("y", GracefulSolver.WHOLE_RESULT);
    }

    @InTurn
    void timeInTheQueueIsFreeAndTimeOnTheNodeIsNot() throws Exception {
        cluster.startsJobs(false);
        UUID id;
        String job;
        try {
            id = submit(1, new Study("sleep 170").high("timeout: 2s, resources: {partition: cfd, time: 10m}"));
            job = awaitJob(State.QUEUED);
            patiently()
                    .during(Duration.ofSeconds(4))
                    .until(() -> api.history(id).get(0).state().pending());
        } finally {
            cluster.startsJobs(true);
        }

        assertThat(firstFailure(id)).isEqualTo("timed out after 2s");
        assertThat(outcomes(id, 1)).containsExactly("design-failed");
        awaitState(job, State.CANCELLED);
    }

    @InTurn
    void aRefusalShowsTheSchedulersMessage() throws Exception {
        UUID id = submit(1, new Study("true").high("resources: {partition: missing}"));

        assertThat(firstFailure(id)).contains(dialect.refusal());
        api.ended(id);
        assertThat(outcomes(id, 1)).containsOnly("farm-failed");
    }

    @InTurn
    void aJobGetsTheWorkersEnvironmentLessItsSecretsAndItsOwnJobAndCancellingReachesIt() throws Exception {
        Path seen = home.resolve("environment");
        UUID id = submit(1, new Study("env >'%1$s.new'; mv '%1$s.new' '%1$s'; sleep 170".formatted(seen)));
        patiently().until(() -> Files.exists(seen));
        String job = awaitJob(State.RUNNING);

        assertThat(Files.readAllLines(seen))
                .contains("SITE_LICENCE=27000@a, \"b\"")
                .anyMatch(line -> line.startsWith("PATH=") && line.contains(home + "/bin:"))
                .noneMatch(line -> line.contains(OWN) || line.startsWith("WINNOW_TOKEN="));

        api.expect(200, "POST", id, "/cancel", "");
        awaitState(job, State.CANCELLED);
    }

    @InTurn
    void aSolversExit99Or100IsItsDesignsFailureAndNoWordToTheScheduler() throws Exception {
        Gates gates = new Gates(home.resolve("codes"));
        Study study = gates.study("exit $((98 + WINNOW_EVALUATION))");
        gates.open("all");
        UUID id = submit(2, study);
        api.ended(id);

        for (int evaluation : List.of(1, 2)) {
            awaitState(gates.job(evaluation), State.FAILED);
            assertThat(outcomes(id, evaluation)).containsExactly("design-failed");
            assertThat(api.evaluation(id, evaluation).at("/attempts/0/failure").asString())
                    .startsWith("exit " + (98 + evaluation));
        }
        assertThat(gates.ledger(0)).hasSize(2);
    }

    @InTurn
    void aJobThatCanNeverStartSaysWhyOnItsStudy() throws Exception {
        UUID id = submit(1, new Study("true").high("resources: " + dialect.impossible()));

        awaitWaiting(id, dialect.obstacle());
        assertThat(api.evaluation(id, 1).get("attempts")).hasSize(1);
    }

    /** For the schedulers on which a test can set such a limit. */
    abstract static class WithLimits<C extends BatchCluster.Limited> extends SchedulerContract<C> {
        WithLimits(Dialect dialect) {
            super(dialect);
        }

        @InTurn
        void aLimitOnSubmittedJobsIsWaitedOutAndUsesUpNoRetry() throws Exception {
            Gates gates = new Gates(home.resolve("limited"));
            cluster.allowsOnlyOneJob(true);
            UUID id;
            try {
                id = submit(2, gates.study());
                awaitWaiting(id, "takes no job for now");
            } finally {
                cluster.allowsOnlyOneJob(false);
            }
            gates.open("all");
            api.ended(id);

            assertThat(outcomes(id, 1)).containsExactly("succeeded");
            assertThat(outcomes(id, 2)).containsExactly("succeeded");
        }

        /** Only Grid Engine and PBS keep a limit to the second, so only their tests can wait for one. */
        void theSchedulerEndsAJobAtItsTimeAndTheDesignHasFailed() throws Exception {
            UUID id = submit(1, new Study("sleep 170").high("resources: {time: 3s}"));

            assertThat(firstFailure(id)).containsPattern("ended (as|at its time limit)");
            assertThat(outcomes(id, 1)).containsExactly("design-failed");
        }
    }
}
