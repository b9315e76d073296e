package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.Role;
import io.winnow.model.api.StudyState;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Relay;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real workers that are stopped, drained, restarted, broken or short of disk. */
@ExtendWith(SharedCoordinator.class)
class WorkerLifeIT {
    private final Api api;

    @TempDir
    Path folder;

    WorkerLifeIT(Api api) {
        this.api = api;
    }

    private Child worker(Map<String, String> environment, Study study, String work, Object... flags)
            throws IOException {
        Object[] line = Stream.concat(
                        Stream.of("worker", "--pool", study.pool(), "--slots", "low=1,high=1", "--work", work),
                        Stream.of(flags))
                .toArray();
        return Child.winnow(folder, environment, line).says("serves pool");
    }

    /** Each run waits for the file "go". */
    private Study gated() {
        return new Study("touch '" + folder + "/'$WINNOW_FIDELITY; until [ -e '" + folder
                + "/go' ]; do sleep 0.1; done\n" + Study.FORRESTER);
    }

    private void awaitTwoRuns() {
        await().atMost(Child.PATIENCE)
                .until(() -> Files.exists(folder.resolve("low")) && Files.exists(folder.resolve("high")));
    }

    private long count(UUID study, EvaluationState state) throws Exception {
        return api.history(study).stream().filter(run -> run.state() == state).count();
    }

    @Test
    void onSigtermItsRunsAreBackInTheQueueWhenItHasEnded() throws Exception {
        Study study = gated();
        UUID id = api.submit(study);
        try (Child worker = worker(api.environment(), study, "work")) {
            awaitTwoRuns();

            worker.signal("TERM");

            worker.ends(0);
            assertThat(api.history(id)).allMatch(run -> run.state() == EvaluationState.QUEUED && run.failure() == null);
            await().until(worker::family, List::isEmpty);
        }
    }

    @Test
    void aDrainFinishesWhatRunsAndTakesNothingMore() throws Exception {
        Study study = gated();
        UUID id = api.submit(study);
        try (Child worker = worker(api.environment(), study, "work")) {
            awaitTwoRuns();
            try (Child drain = Child.winnow(folder, Map.of(), "worker", "--drain", "--work", "work")) {
                worker.says("Draining");
                Files.createFile(folder.resolve("go"));

                drain.ends(0);
            }
            worker.ends(0);
        }
        assertThat(count(id, EvaluationState.SUCCEEDED)).isEqualTo(2);
        assertThat(count(id, EvaluationState.QUEUED)).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"worker-1", "worker-7"})
    void aRestartedWorkerDeliversItsOwnSpoolOrADeadNeighboursEvenUnderANewToken(String place) throws Exception {
        Study study = gated();
        UUID id = api.submit(study);
        Path spool = folder.resolve("work/worker-1/spool");
        try (Relay relay = new Relay(URI.create(api.url()).getPort());
                Child first = worker(new Api(relay.url(), api.as(Role.WORKER).token()).environment(), study, "work")) {
            awaitTwoRuns();
            relay.mode(Relay.Mode.DOWN);
            Files.createFile(folder.resolve("go"));
            await().until(() -> Disk.list(spool).stream()
                            .filter(file -> file.toString().endsWith(".json"))
                            .count()
                    == 2);
            first.kill();
        }
        Path left = Files.move(spool.getParent(), folder.resolve("work").resolve(place))
                .resolve("spool");

        // With no room for a job, whatever succeeds came from the spool.
        try (Child second = worker(api.as(Role.WORKER).environment(), study, "work", "--min-free", "999999T")) {
            await().until(() -> Disk.list(left).isEmpty());
            second.says("so no job is taken");
            assertThat(count(id, EvaluationState.SUCCEEDED)).isEqualTo(2);
            assertThat(count(id, EvaluationState.RUNNING)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 127})
    void aNodeOnWhichEverythingFailsIsTakenOutOfServiceAndPoisonsNothing(int exit) throws Exception {
        Study study = new Study("[ -z \"$BROKEN\" ] || exit $BROKEN\nsleep 0.5\n" + Study.FORRESTER)
                .with("strategy: {initialHigh: 8, initialLow: 8}");
        Map<String, String> broken = new HashMap<>(api.environment());
        broken.put("BROKEN", "" + exit);
        try (Child good = worker(api.environment(), study, "good");
                Child bad = worker(broken, study, "bad")) {
            UUID id = api.ended(api.submit(study)).id();

            assertThat(api.history(id)).hasSize(16).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
            // Three of each fidelity, and those that it took while a report was on its way.
            assertThat(bad.says("Out of service").err().lines().filter(line -> line.endsWith("started")))
                    .hasSizeBetween(6, 10);
            assertThat(good.err()).doesNotContain("Out of service");
        }
    }

    @Test
    void aStudyStoppedByAnOutageIsResumedWithoutRepeatingWhatSucceeded() throws Exception {
        Path licence = folder.resolve("licence");
        Study study = new Study(
                        "[ $WINNOW_FIDELITY = high ] || [ -e '" + licence + "' ] || exit 75\n" + Study.FORRESTER)
                .stop("iterations: 1")
                .with("strategy: {initialLow: 10}");
        try (Child worker = worker(api.environment(), study, "work")) {
            UUID id = api.submit(study);
            assertThat(api.ended(id).error()).contains("exit 75");
            Files.createFile(licence);

            try (Child resume = Child.winnow(folder, api.environment(), "resume", id)) {
                resume.ends(0);
            }

            assertThat(api.ended(id).state()).isEqualTo(StudyState.COMPLETED);
            assertThat(api.history(id)).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
            assertThat(api.evaluation(id, 1).get("attempts")).hasSize(1);
            assertThat(api.send("POST", "/api/v1/studies/" + id + "/resume", "").statusCode())
                    .isEqualTo(409);
        }
    }
}
