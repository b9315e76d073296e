package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import io.winnow.client.http.Refusal;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.HandWorker;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedCoordinator.class)
class LifeOfAnEvaluationIT {
    private final Api api;
    private final Study definition = new Study("true").high("parallel: 1");
    private HandWorker worker;

    LifeOfAnEvaluationIT(Api api) {
        this.api = api;
    }

    @BeforeEach
    void register() throws Exception {
        worker = new HandWorker(api, definition.pool());
    }

    @AfterEach
    void leave() {
        worker.close();
    }

    private Job firstJob() throws Exception {
        api.submit(definition);
        return worker.next("high");
    }

    /** The same evaluation's next message. Others that go first while it waits for its retry are finished. */
    private Job again(Job job) throws Exception {
        Job next = worker.next("high");
        for (; next.evaluation() != job.evaluation(); next = worker.next("high")) {
            worker.succeed(worker.claim(next), 5);
        }
        return next;
    }

    /** A lapsed run is held back until the fleet has been heard for a while, so the first claims may fail. */
    private UUID claimAgain(Job job) {
        return await().atMost(Child.PATIENCE)
                .pollInSameThread()
                .ignoreException(Refusal.class)
                .until(
                        () -> {
                            Job next = again(job);
                            worker.heartbeat();
                            return worker.claim(next);
                        },
                        Objects::nonNull);
    }

    private Evaluation evaluation(Job job) throws Exception {
        return api.history(job.study()).get(job.evaluation() - 1);
    }

    private void assertStale(Job job) {
        assertThatThrownBy(() -> worker.claim(job))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
    }

    @Test
    void aClaimCanBeRepeatedByItsAttemptAndByNoOther() throws Exception {
        Job job = firstJob();
        UUID attempt = UUID.randomUUID();

        assertThat(worker.claim(attempt, job)).isEqualTo(worker.claim(attempt, job));
        assertStale(job);
    }

    @Test
    void aReportCountsOnceAndFreesThePlaceThatParallelAllows() throws Exception {
        Job job = firstJob();
        UUID attempt = worker.claim(job);
        assertThat(Broker.declare(worker.channel(), Broker.queue(definition.pool(), "high")))
                .isZero();

        worker.succeed(attempt, 1);
        worker.succeed(attempt, 2);

        assertThat(evaluation(job).outputs()).containsExactly(entry("y", 1.0));
        assertThat(api.summary(job.study()).cost()).isEqualTo(1);
        assertThat(worker.next("high").evaluation()).isEqualTo(job.evaluation() + 1);
    }

    @Test
    void aMessageThatTheBrokerLostIsPublishedAgainAndTheOldCopyIsStale() throws Exception {
        Job lost = firstJob();

        Job again = worker.next("high");

        assertThat(again.evaluation()).isEqualTo(lost.evaluation());
        assertStale(lost);
        assertThat(worker.claim(UUID.randomUUID(), again).variables())
                .isEqualTo(evaluation(lost).variables());
    }

    @Test
    void theResultOfAnExpiredLeaseWinsAndStopsTheSecondAttempt() throws Exception {
        Job job = firstJob();
        UUID silent = worker.claim(job);
        UUID second = claimAgain(job);
        assertThat(worker.heartbeat(second)).isEmpty();

        worker.succeed(silent, 1);

        assertThat(worker.heartbeat(second)).containsExactly(second);
        worker.succeed(second, 2);
        assertThat(evaluation(job).outputs()).containsExactly(entry("y", 1.0));
        assertThat(api.evaluation(job.study(), job.evaluation()).get("attempts"))
                .hasSize(2);
    }

    @Test
    void aWorkerThatSpeaksAgainKeepsItsRunMoreOftenThanThereAreRetries() throws Exception {
        Job job = firstJob();
        UUID attempt = worker.claim(job);
        for (int silence = 0; silence < 2; silence++) {
            await().atMost(Child.PATIENCE).until(() -> evaluation(job).state() == EvaluationState.QUEUED);

            assertThat(worker.heartbeat(attempt)).isEmpty();

            assertThat(evaluation(job).state()).isEqualTo(EvaluationState.RUNNING);
        }
    }

    @Test
    void whenAllWorkersWereCutOffNoneIsGivenAnothersRunBeforeThatCanSpeak() throws Exception {
        Job job = firstJob();
        UUID attempt = worker.claim(job);
        Job lapsed = again(job);

        assertStale(lapsed);

        assertThat(worker.heartbeat(attempt)).isEmpty();
    }

    @Test
    void aFarmFailureIsRetriedUntilItsRetriesAreSpentAndAHandBackIsFree() throws Exception {
        Job job = firstJob();

        worker.fail(worker.claim(job), Outcome.STOPPED);
        worker.fail(worker.claim(again(job)), Outcome.FARM_FAILED);
        assertThat(evaluation(job).state()).isEqualTo(EvaluationState.QUEUED);
        worker.fail(worker.claim(again(job)), Outcome.FARM_FAILED);

        assertThat(evaluation(job).state()).isEqualTo(EvaluationState.ABANDONED);
        assertThat(api.evaluation(job.study(), job.evaluation()).findValuesAsString("outcome"))
                .containsExactly("stopped", "farm-failed", "farm-failed");
    }

    @Test
    void aRestartedWorkerLosesItsLeasesAtOnce() throws Exception {
        Job job = firstJob();
        worker.claim(job);

        worker.register(Set.of());

        assertThat(evaluation(job).failure()).isEqualTo("its worker was restarted");
    }

    @Test
    void whenTimeIsUpRunsAreStoppedButOneThatFinishedIsKept() throws Exception {
        definition.stop("time: 3s");
        Job job = firstJob();
        UUID attempt = worker.claim(job);

        assertThat(api.ended(job.study()).stopReason()).isEqualTo(StopReason.TIME);
        assertThat(worker.heartbeat(attempt)).containsExactly(attempt);
        assertThat(api.history(job.study())).allMatch(run -> run.state() == EvaluationState.CANCELLED);

        worker.succeed(attempt, 7);
        assertThat(api.summary(job.study()).best().outputs()).containsEntry("y", 7.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "{}",
                "{\"outcome\": \"succeeded\", \"outputs\": {\"z\": 1}, \"log\": \"\", \"directory\": \"\"}",
                "{\"outcome\": \"succeeded\", \"outputs\": {\"y\": 1e999}, \"log\": \"\", \"directory\": \"\"}"
            })
    void aBadReportIsRefusedAndChangesNothing(String body) throws Exception {
        Job job = firstJob();
        UUID attempt = worker.claim(job);

        assertThat(api.send("PUT", worker.route() + "/attempts/" + attempt + "/report", body)
                        .statusCode())
                .isEqualTo(400);

        worker.succeed(attempt, 1);
        assertThat(evaluation(job).outputs()).containsExactly(entry("y", 1.0));
    }
}
