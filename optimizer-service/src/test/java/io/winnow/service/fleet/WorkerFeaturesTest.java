package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.FAILED;
import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.RUNNING;
import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import io.winnow.service.workers.LiveSlots;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerFeaturesTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestWorker old = worker(4, Set.of());
    private final TestStudy study = coordinator.study("accept: [y <= 7]");

    private TestWorker worker(int slots, Set<String> features) {
        return coordinator.worker("default", Map.of("high", slots), features, null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"accept: [y <= 7] | accept", "outputs: [{name: y, expression: a / b}] | derived-outputs"})
    void aRunWaitsUnpublishedForAWorkerThatHasWhatItNeeds(String keys, String feature) {
        TestRun run = coordinator.study(keys).queue();
        coordinator.pass(HEARTBEAT);

        assertThat(run.jobs()).isEmpty();
        assertThat(run.study().summary().waiting())
                .containsExactly("a high run needs a newer worker than any in pool default, for: " + feature);

        TestWorker able = worker(1, Set.of(feature));
        assertThat(run.study().summary().waiting()).isEmpty();
        able.take(run);
        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void onlyTheFidelityThatNeedsAFeatureWaitsForIt() {
        TestStudy mixed = coordinator.study(
                "fidelities: [{name: low, cost: 0.1, command: a, accept: [y < 1]}, {name: high, cost: 1, command: b}]");
        TestRun run = mixed.queue("high");

        old.take(run);

        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void runsThatNobodyCanTakeLeaveTheQueueToOtherStudies() {
        for (int i = 0; i < 40; i++) {
            study.queue();
        }
        assertThat(coordinator.publish()).isEmpty();
        TestRun plain = coordinator.study().queue();

        assertThat(coordinator.publish()).containsExactly(plain.job());
    }

    @Test
    void anOlderWorkerThatGetsTheJobPassesItOnAtNoCost() {
        TestWorker able = worker(1, WorkerFeatures.ALL);
        TestRun run = study.queue();

        assertThat(old.claim(run).status()).isEqualTo(409);
        assertThat(run.state()).isEqualTo(QUEUED);
        assertThat(run.attempts()).isEmpty();

        coordinator.pass(HEARTBEAT);
        able.take(run);
        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void aJobIsNotOfferedToIdleOlderWorkersWhileTheAbleOnesAreBusy() {
        TestWorker able = worker(1, WorkerFeatures.ALL);
        TestRun first = study.queue();
        TestRun second = study.queue();
        TestAttempt attempt = able.take(first);
        coordinator.pass(HEARTBEAT);
        assertThat(second.jobs()).isEmpty();

        attempt.succeed();

        assertThat(second.jobs()).hasSize(1);
    }

    @Test
    void aJobTakesItsTurnInTheQueueWhileEveryWorkerIsBusy() {
        TestStudy rival = coordinator.study();
        worker(1, WorkerFeatures.ALL).take(rival.queue());
        for (int i = 0; i < 4; i++) {
            old.take(rival.queue());
        }

        assertThat(study.queue().jobs()).hasSize(1);
    }

    @Test
    void aFailureDoesNotWaitForAWorkerThatCouldNotConfirmIt() {
        TestRun run = study.queue();

        worker(1, WorkerFeatures.ALL).take(run).failDesign();

        assertThat(run.state()).isEqualTo(FAILED);
    }

    @Test
    void aSuspectWorkerStaysInServiceForTheRunsThatOnlyItCanTake() {
        TestWorker able = worker(1, WorkerFeatures.ALL);
        able.failFarmRuns(3);
        assertThat(able.heartbeat().outOfService()).containsExactly("high");

        TestRun run = study.queue();

        assertThat(able.heartbeat().outOfService()).isEmpty();
        assertThat(able.claim(coordinator.study().queue()).status()).isEqualTo(409);
        able.take(run);
        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void onlyAbleWorkersHaveLiveSlotsForIt() {
        worker(2, WorkerFeatures.ALL);
        LiveSlots live = coordinator.bean(LiveSlots.class);

        assertThat(live.count("default", "high", Set.of())).isEqualTo(6);
        assertThat(live.count("default", "high", Set.of(WorkerFeatures.ACCEPT))).isEqualTo(2);
        assertThat(live.toPlanFor("default", "high", Set.of(WorkerFeatures.ACCEPT)))
                .isEqualTo(2);
    }
}
