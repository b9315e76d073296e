package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.FAILED;
import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.SUCCEEDED;
import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FailureConfirmationTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();

    @Test
    void aWorkerThatHasHadASuccessIsBelievedAtOnce() {
        coordinator.provenWorker();

        coordinator.provenWorker().take(run).failDesign();

        assertThat(run.state()).isEqualTo(FAILED);
        assertThat(run.evaluation().failure()).isEqualTo(TestAttempt.DESIGN_FAILURE);
    }

    @Test
    void aPoolsOnlyWorkerIsAlwaysBelieved() {
        coordinator.worker("other", Map.of("high", 1));
        coordinator.worker("default", Map.of("low", 1, "high", 0));
        coordinator.worker().drain();
        TestWorker only = coordinator.worker();

        for (int i = 0; i < 5; i++) {
            TestRun next = study.queue();
            only.take(next).failDesign();
            assertThat(next.state()).isEqualTo(FAILED);
        }
    }

    @Test
    void aNewWorkersFailureIsLeftForAnotherToConfirm() {
        TestWorker proven = coordinator.provenWorker();
        TestWorker newcomer = coordinator.worker();

        newcomer.take(run).failDesign();

        assertThat(run.state()).isEqualTo(QUEUED);
        assertThat(newcomer.claim(run).status()).isEqualTo(409);
        coordinator.pass(ofSeconds(1));
        proven.take(run).failDesign();
        assertThat(run.state()).isEqualTo(FAILED);
    }

    @Test
    void aFailureThatAnotherWorkerRefutesLeavesNoMarkOnTheResult() {
        TestWorker proven = coordinator.provenWorker();
        coordinator.worker().take(run).failDesign();

        proven.take(run).succeed();

        assertThat(run.state()).isEqualTo(SUCCEEDED);
        assertThat(run.evaluation().failure()).isNull();
        assertThat(study.summary().cost()).isEqualTo(1);
    }

    @Test
    void twoNewWorkersThatAgreeAreBelieved() {
        coordinator.provenWorker();

        coordinator.worker().take(run).failDesign();
        coordinator.worker().take(run).failDesign();

        assertThat(run.state()).isEqualTo(FAILED);
    }

    @Test
    void whenTheOtherWorkerDiesTheFirstMayConfirmItsOwnFailure() {
        TestWorker proven = coordinator.provenWorker();
        TestWorker newcomer = coordinator.worker();
        newcomer.take(run).failDesign();

        proven.fallSilent();
        coordinator.pass(LEASE);
        newcomer.take(run).failDesign();

        assertThat(run.state()).isEqualTo(FAILED);
    }

    @Test
    void confirmedFailuresAreHeldAgainstNeitherWorker() {
        TestWorker proven = coordinator.provenWorker();
        TestWorker newcomer = coordinator.worker();

        for (int i = 0; i < 4; i++) {
            TestRun next = study.queue();
            newcomer.take(next).failDesign();
            proven.take(next).failDesign();
            assertThat(next.state()).isEqualTo(FAILED);
        }

        assertThat(newcomer.heartbeat().outOfService()).isEmpty();
        assertThat(proven.heartbeat().outOfService()).isEmpty();
    }

    @Test
    void aWorkerThatTurnsSuspectHasItsLatestFailuresRunAgain() {
        coordinator.provenWorker();
        TestWorker breaking = coordinator.provenWorker();
        breaking.take(run).failDesign();
        breaking.take(study.queue()).succeed();
        coordinator.pass(HEARTBEAT);
        List<TestRun> streak = List.of(study.queue(), study.queue(), study.queue());

        breaking.take(streak.get(0)).failDesign();
        breaking.take(streak.get(1)).failDesign();
        assertThat(streak).extracting(TestRun::state).containsExactly(FAILED, FAILED, QUEUED);
        breaking.take(streak.get(2)).failDesign();

        assertThat(streak).extracting(TestRun::state).containsOnly(QUEUED);
        assertThat(run.state()).as("the failure before its last success").isEqualTo(FAILED);
    }

    @Test
    void aStudyThatHasEndedGetsNoRunBack() {
        coordinator.provenWorker();
        TestWorker breaking = coordinator.provenWorker();
        breaking.take(run).failDesign();
        study.request("POST", "/cancel", null).ok();
        TestStudy next = coordinator.study();

        breaking.take(next.queue()).failDesign();
        breaking.take(next.queue()).failDesign();

        assertThat(breaking.heartbeat().outOfService()).containsExactly("high");
        assertThat(run.state()).isEqualTo(FAILED);
    }

    @Test
    void noDesignIsRunMoreThanThreeTimes() {
        coordinator.provenWorker();
        List<EvaluationState> states = new ArrayList<>();

        for (int i = 0; i < 3; i++) {
            TestWorker failing = coordinator.worker();
            failing.failFarmRuns(2);
            failing.take(run).failDesign();
            states.add(run.state());
        }

        assertThat(states).containsExactly(QUEUED, QUEUED, FAILED);
    }
}
