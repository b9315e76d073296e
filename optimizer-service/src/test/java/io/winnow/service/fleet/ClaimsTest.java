package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.CANCELLED;
import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.RUNNING;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Job;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();
    private final TestWorker worker = coordinator.worker();

    @Test
    void aClaimStartsTheRunAndSaysWhatToRun() {
        Assignment assignment = worker.claim(run).as(Assignment.class);

        assertThat(assignment.study()).isEqualTo(study.id());
        assertThat(assignment.evaluation()).isEqualTo(run.number());
        assertThat(assignment.fidelity().name()).isEqualTo("high");
        assertThat(assignment.variables()).isEqualTo(Map.of("x", 1.0));
        assertThat(assignment.outputs()).containsExactly("y");
        assertThat(run.state()).isEqualTo(RUNNING);
        assertThat(run.attempts()).extracting(EvaluationDetail.Attempt::started).containsExactly(coordinator.now());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void ofClaimantsThatRaceExactlyOneWins(int claimants) {
        Job job = run.job();
        List<Supplier<Response>> claims = new ArrayList<>();
        for (int i = 0; i < claimants; i++) {
            TestAttempt attempt = coordinator.worker().attempt();
            claims.add(() -> attempt.claim(job));
        }

        assertThat(coordinator.race(run, claims))
                .extracting(Response::status)
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
        assertThat(run.attempts()).hasSize(1);
    }

    @Test
    void aClaimThatRacesItsOwnRepetitionMakesOneAttempt() {
        Job job = run.job();
        TestAttempt attempt = worker.attempt();

        List<Response> answers = coordinator.race(run, List.of(() -> attempt.claim(job), () -> attempt.claim(job)));

        assertThat(answers.get(0).ok()).isEqualTo(answers.get(1));
        assertThat(run.attempts()).hasSize(1);
    }

    @Test
    void aDoubledJobIsRefusedEvenToTheWorkerThatHasTheRun() {
        worker.take(run);

        assertThat(worker.claim(run).status()).isEqualTo(409);
        assertThat(run.attempts()).hasSize(1);
    }

    @Test
    void anAttemptCannotBeClaimedByAnotherWorkerOrForAnotherRun() {
        TestRun second = study.queue();
        TestAttempt attempt = worker.take(run);
        worker.take(second);

        assertThat(new TestAttempt(coordinator.worker(), attempt.id())
                        .claim(run.job())
                        .status())
                .isEqualTo(409);
        assertThat(attempt.claim(second.job()).status()).isEqualTo(409);
    }

    @Test
    void anAttemptThatHasReportedCannotClaimAgain() {
        TestAttempt attempt = worker.take(run);
        attempt.handBack();

        assertThat(attempt.claim(run.job()).status()).isEqualTo(409);
        assertThat(run.state()).isEqualTo(QUEUED);
    }

    @Test
    void onlyTheLatestPublicationCanBeClaimed() {
        Job first = run.job();
        worker.take(run).handBack();

        assertThat(worker.attempt().claim(first).status())
                .as("before it is published again")
                .isEqualTo(409);
        Job second = run.job();
        assertThat(worker.attempt().claim(first).status()).isEqualTo(409);
        assertThat(worker.attempt().claim(second).status()).isEqualTo(200);
    }

    @Test
    void aJobThatWasNeverPublishedIsRefused() {
        assertThat(Stream.of(
                        new Job(study.id(), run.number(), 0),
                        new Job(study.id(), 99, 1),
                        new Job(UUID.randomUUID(), 1, 1)))
                .allSatisfy(
                        job -> assertThat(worker.attempt().claim(job).status()).isEqualTo(409));
    }

    @Test
    void aWorkerOfAnotherPoolOrWithNoSuchSlotIsRefused() {
        assertThat(Stream.of(
                        coordinator.worker("other", Map.of("high", 1)),
                        coordinator.worker("default", Map.of("low", 1)),
                        coordinator.worker("default", Map.of("low", 1, "high", 0))))
                .allSatisfy(stranger -> assertThat(stranger.claim(run).status()).isEqualTo(409));
        assertThat(worker.claim(run).status()).isEqualTo(200);
    }

    @Test
    void aPausedStudysJobIsRefusedUntilItIsResumed() {
        run.job();
        study.request("POST", "/pause", null).ok();
        assertThat(worker.claim(run).status()).isEqualTo(409);

        study.request("POST", "/resume", null).ok();
        assertThat(worker.claim(run).status()).isEqualTo(200);
    }

    @Test
    void aCancelledRunsJobIsRefused() {
        run.job();
        run.request("POST", "/cancel", null).ok();

        assertThat(worker.claim(run).status()).isEqualTo(409);
        assertThat(run.state()).isEqualTo(CANCELLED);
    }

    @Test
    void noMoreJobsArePublishedThanMayRunInParallel() {
        TestStudy capped = coordinator.study("fidelities: [{name: high, cost: 1, command: solve, parallel: 1}]");
        TestRun first = capped.queue();
        TestRun second = capped.queue();
        TestAttempt attempt = worker.take(first);
        assertThat(second.jobs()).isEmpty();

        attempt.succeed();
        assertThat(second.jobs()).hasSize(1);
    }

    @Test
    void beforeAnyResultAWorkerNeedsTimeForTheTimeout() {
        TestRun limited = coordinator
                .study("fidelities: [{name: high, cost: 1, command: solve, timeout: 10m}]")
                .queue();

        Response refusal = worker.attempt().claim(limited.job(), ofMinutes(9));

        assertThat(refusal.status()).isEqualTo(412);
        assertThat(refusal.body()).contains("may take 10m, and 9m are left");
        coordinator.pass(ofSeconds(1));
        assertThat(worker.attempt().claim(limited.job(), ofMinutes(10)).status())
                .isEqualTo(200);
    }

    @Test
    void afterAResultAWorkerNeedsHalfAsMuchTimeAgainAsItTook() {
        TestAttempt attempt = worker.take(run);
        coordinator.pass(ofSeconds(20));
        attempt.succeed();
        TestRun next = study.queue();

        assertThat(worker.attempt().claim(next.job(), ofSeconds(29)).status()).isEqualTo(412);
        coordinator.pass(ofSeconds(1));
        assertThat(worker.attempt().claim(next.job(), ofSeconds(30)).status()).isEqualTo(200);
    }

    @Test
    void aRunIsNotTriedAgainInAnAllocationThatItHasOutlasted() {
        TestAttempt attempt = worker.take(run);
        coordinator.pass(ofSeconds(20));
        attempt.handBack();

        assertThat(worker.attempt().claim(run.job(), ofSeconds(20)).status()).isEqualTo(412);
        coordinator.pass(ofSeconds(1));
        assertThat(worker.attempt().claim(run.job(), ofSeconds(21)).status()).isEqualTo(200);
    }
}
