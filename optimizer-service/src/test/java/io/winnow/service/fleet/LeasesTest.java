package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.RUNNING;
import static io.winnow.model.history.EvaluationState.SUCCEEDED;
import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static io.winnow.service.TestCoordinator.RETRIES;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeasesTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();
    private final TestWorker worker = coordinator.worker();
    private final TestWorker other = coordinator.worker();
    private final TestAttempt attempt = worker.take(run);

    /** Until the run is due again. */
    private void loseTheLease() {
        worker.fallSilent();
        coordinator.pass(LEASE.plus(HEARTBEAT.multipliedBy(2)));
        assertThat(run.state()).isEqualTo(QUEUED);
    }

    @Test
    void heartbeatsKeepARunForManyLeases() {
        coordinator.pass(LEASE.multipliedBy(3));

        assertThat(worker.heartbeat().stop()).isEmpty();
        assertThat(run.state()).isEqualTo(RUNNING);
        assertThat(run.jobs()).hasSize(1);
    }

    @Test
    void aSilentWorkerKeepsItsRunForExactlyALease() {
        coordinator.pass(HEARTBEAT.multipliedBy(2));
        worker.fallSilent();

        coordinator.pass(LEASE);
        assertThat(run.state()).isEqualTo(RUNNING);

        coordinator.pass(ofSeconds(1));
        assertThat(run.state()).isEqualTo(QUEUED);
        assertThat(run.attempts()).singleElement().satisfies(lost -> {
            assertThat(lost.outcome()).isEqualTo(Outcome.FARM_FAILED);
            assertThat(lost.failure()).isEqualTo("its worker was silent for 1m");
        });
    }

    @Test
    void aLostRunIsFinishedElsewhereAndChargedOnce() {
        loseTheLease();

        other.take(run).succeed();

        assertThat(run.state()).isEqualTo(SUCCEEDED);
        assertThat(study.summary().cost()).isEqualTo(1);
    }

    @Test
    void aLiveWorkersLeaseThatIsNotRenewedGetsHalfAMinuteMore() {
        worker.forget(attempt);

        coordinator.pass(LEASE.plusSeconds(30));
        assertThat(run.state()).isEqualTo(RUNNING);

        coordinator.pass(ofSeconds(1));
        assertThat(run.state()).isEqualTo(QUEUED);
    }

    @Test
    void afterItsOwnOutageTheCoordinatorListensForAWholeLease() {
        coordinator.pass(LEASE.plus(HEARTBEAT));
        worker.fallSilent();
        coordinator.freeze(ofHours(1));

        coordinator.pass(LEASE);
        assertThat(run.state()).isEqualTo(RUNNING);

        coordinator.pass(HEARTBEAT);
        assertThat(run.state()).isEqualTo(QUEUED);
    }

    @Test
    void aWorkerThatSpeaksAgainGetsItsRunBack() {
        loseTheLease();
        Job offered = run.job();

        assertThat(worker.heartbeat().stop()).isEmpty();

        assertThat(run.state()).isEqualTo(RUNNING);
        assertThat(run.attempts())
                .singleElement()
                .extracting(EvaluationDetail.Attempt::outcome)
                .isNull();
        assertThat(other.attempt().claim(offered).status()).isEqualTo(409);
    }

    @Test
    void aLeaseThatIsRegainedCostsNoRetry() {
        for (int lapse = 0; lapse <= RETRIES; lapse++) {
            loseTheLease();
            worker.heartbeat();
        }

        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void ofTwoAttemptsTheFirstGoodResultWinsAndTheOtherIsStopped() {
        loseTheLease();
        TestAttempt second = other.take(run);

        attempt.succeed(1);

        assertThat(other.heartbeat().stop()).containsExactly(second.id());
        second.succeed(2);
        assertThat(run.evaluation().outputs()).isEqualTo(Map.of("y", 1.0));
    }

    @Test
    void twoResultsThatRaceLeaveOneWholeResult() {
        loseTheLease();
        TestAttempt second = other.take(run);

        coordinator
                .race(
                        run,
                        List.of(
                                () -> attempt.report(Outcome.SUCCEEDED, Map.of("y", 1.0, "first", 1.0), null),
                                () -> second.report(Outcome.SUCCEEDED, Map.of("y", 2.0), null)))
                .forEach(Response::ok);

        assertThat(run.evaluation().outputs()).isIn(Map.of("y", 1.0, "first", 1.0), Map.of("y", 2.0));
        assertThat(run.attempts())
                .extracting(EvaluationDetail.Attempt::outcome)
                .containsExactly(Outcome.SUCCEEDED, Outcome.SUCCEEDED);
    }

    @ParameterizedTest
    @EnumSource(names = {"DESIGN_FAILED", "FARM_FAILED", "STOPPED"})
    void aFailureFromAWorkerThatLostItsLeaseDecidesNothing(Outcome outcome) {
        loseTheLease();
        TestAttempt second = other.take(run);

        attempt.report(outcome, Map.of(), "too late").ok();

        assertThat(run.state()).isEqualTo(RUNNING);
        assertThat(other.heartbeat().stop()).doesNotContain(second.id());
    }

    @Test
    void aRunWithTwoLeasesGoesOnWhenOneFails() {
        loseTheLease();
        TestAttempt second = other.take(run);
        worker.heartbeat();

        second.failFarm();

        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void aWorkerThatComesBackAfterTheResultIsToldToStop() {
        loseTheLease();
        other.take(run).succeed();

        assertThat(worker.heartbeat().stop()).containsExactly(attempt.id());
    }

    @Test
    void aCancelledStudysRunsAreStoppedAndAPausedOnesGoOn() {
        study.request("POST", "/pause", null).ok();
        assertThat(worker.heartbeat().stop()).isEmpty();

        study.request("POST", "/cancel", null).ok();
        assertThat(worker.heartbeat().stop()).containsExactly(attempt.id());
    }

    @Test
    void noWorkerCanRenewAnothersLease() {
        Heartbeat.Reply reply = other.request("POST", "/heartbeat", new Heartbeat(Set.of(attempt.id()), true))
                .as(Heartbeat.Reply.class);

        assertThat(reply.stop()).containsExactly(attempt.id());
    }

    @Test
    void aRestartEndsAtOnceTheLeasesThatTheWorkerNoLongerKnows() {
        TestRun spooled = study.queue();

        worker.restart(worker.take(spooled));

        assertThat(run.state()).isEqualTo(QUEUED);
        assertThat(run.attempts())
                .extracting(EvaluationDetail.Attempt::failure)
                .containsExactly("its worker was restarted");
        assertThat(spooled.state()).isEqualTo(RUNNING);
    }

    @Test
    void aRepeatedRegistrationIsNoRestart() {
        worker.request("PUT", "", worker.registration()).ok();

        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void aLogIsWantedForHalfAMinuteAfterSomebodyLooked() {
        assertThat(worker.heartbeat().watched()).isEmpty();
        run.detail();

        coordinator.pass(ofSeconds(29));
        assertThat(worker.heartbeat().watched()).containsExactly(attempt.id());

        coordinator.pass(ofSeconds(1));
        assertThat(worker.heartbeat().watched()).isEmpty();
    }
}
