package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.RUNNING;
import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartitionDetectorTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();
    private final TestWorker owner = coordinator.worker();
    private final TestWorker other = coordinator.worker();

    private void cutOff(TestWorker... workers) {
        owner.take(run);
        Stream.of(workers).forEach(TestWorker::fallSilent);
        coordinator.pass(LEASE.plus(HEARTBEAT.multipliedBy(2)));
        assertThat(run.state()).isEqualTo(QUEUED);
        other.heartbeat();
    }

    @Test
    void theFirstWorkerBackDoesNotGetTheRunsOfThoseWhoFollow() {
        cutOff(owner, other);

        assertThat(other.claim(run).status()).isEqualTo(409);
        coordinator.pass(HEARTBEAT);
        assertThat(owner.heartbeat().stop()).isEmpty();

        assertThat(run.state()).isEqualTo(RUNNING);
        assertThat(run.attempts()).hasSize(1);
    }

    @Test
    void aWorkerThatDoesNotFollowLosesItsRunAfterThreeHeartbeats() {
        cutOff(owner, other);

        coordinator.pass(HEARTBEAT.multipliedBy(3).minusSeconds(1));
        assertThat(other.claim(run).status()).isEqualTo(409);

        coordinator.pass(ofSeconds(1));
        assertThat(other.claim(run).status()).isEqualTo(200);
    }

    @Test
    void runsThatNobodyHadStartAtOnce() {
        TestRun untouched = study.queue();
        TestRun handedBack = study.queue();
        owner.take(handedBack).handBack();

        cutOff(owner, other);

        assertThat(other.claim(untouched).status()).isEqualTo(200);
        assertThat(other.claim(handedBack).status()).isEqualTo(200);
    }

    @Test
    void oneSilentWorkerIsNoPartition() {
        cutOff(owner);

        assertThat(other.claim(run).status()).isEqualTo(200);
    }
}
