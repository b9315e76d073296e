package io.winnow.service.workers;

import static io.winnow.service.TestCoordinator.LEASE;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WorkerHealthTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestWorker sound = coordinator.provenWorker();
    private final TestWorker worker = coordinator.worker("default", Map.of("low", 1, "high", 1));

    private Set<String> outOfService() {
        return worker.heartbeat().outOfService();
    }

    @Test
    void theThirdFailureInARowTakesAWorkerOutOfServiceForThatFidelity() {
        worker.failFarmRuns(2);
        assertThat(outOfService()).isEmpty();

        worker.failFarmRuns(1);

        assertThat(outOfService()).containsExactly("high");
        assertThat(worker.info().outOfService()).containsExactly("high");
        assertThat(worker.claim(study.queue("low")).status()).isEqualTo(200);
    }

    @Test
    void aJobThatItClaimsAnywayIsPassedOn() {
        worker.failFarmRuns(3);
        TestRun run = study.queue();

        assertThat(worker.claim(run).status()).isEqualTo(409);

        coordinator.pass(ofSeconds(1));
        assertThat(sound.claim(run).status()).isEqualTo(200);
    }

    @Test
    void aSuccessEndsTheStreak() {
        worker.failFarmRuns(2);
        worker.take(study.queue()).succeed();

        worker.take(study.queue()).failDesign();
        worker.take(study.queue()).failDesign();

        assertThat(outOfService()).isEmpty();
    }

    @Test
    void runsThatAreHandedBackAreNoFailures() {
        for (int i = 0; i < 3; i++) {
            worker.take(study.queue()).handBack();
        }

        assertThat(outOfService()).isEmpty();
    }

    @Test
    void afterFiveMinutesItGetsOneMoreTry() {
        worker.failFarmRuns(3);

        coordinator.pass(ofMinutes(5).minusSeconds(1));
        assertThat(outOfService()).containsExactly("high");
        coordinator.pass(ofSeconds(1));
        assertThat(outOfService()).isEmpty();

        worker.failFarmRuns(1);
        assertThat(outOfService()).containsExactly("high");
    }

    @Test
    void aRestartEarnsOneMoreTryAtOnce() {
        worker.failFarmRuns(3);

        worker.restart();
        assertThat(outOfService()).isEmpty();

        worker.failFarmRuns(1);
        assertThat(outOfService()).containsExactly("high");
    }

    @Test
    void itIsBackInServiceWhenTheLastSoundWorkerDrains() {
        worker.failFarmRuns(3);

        sound.drain();

        assertThat(outOfService()).isEmpty();
        assertThat(worker.claim(study.queue()).status()).isEqualTo(200);
    }

    @Test
    void itIsBackInServiceWhenTheLastSoundWorkerDies() {
        worker.failFarmRuns(3);
        sound.fallSilent();

        coordinator.pass(LEASE.minusSeconds(1));
        assertThat(outOfService()).containsExactly("high");
        coordinator.pass(ofSeconds(1));
        assertThat(outOfService()).isEmpty();
    }

    @Test
    void aStudyThatWorksNowhereIsNotHeldAgainstAProvenWorker() {
        sound.failFarmRuns(4);

        assertThat(sound.heartbeat().outOfService()).isEmpty();
    }

    @Test
    void aStudyThatHasSucceededElsewhereIs() {
        worker.take(study.queue()).succeed();

        for (int i = 0; i < 3; i++) {
            sound.take(study.queue()).failFarm();
        }

        assertThat(sound.heartbeat().outOfService()).containsExactly("high");
    }

    @Test
    void aStudyWorksElsewhereOnceARunHasLastedTenSeconds() {
        worker.take(study.queue());
        for (int i = 0; i < 3; i++) {
            sound.take(study.queue()).failFarm();
        }
        assertThat(sound.heartbeat().outOfService()).isEmpty();

        coordinator.pass(ofSeconds(11));
        for (int i = 0; i < 3; i++) {
            sound.take(study.queue()).failFarm();
        }
        assertThat(sound.heartbeat().outOfService()).containsExactly("high");
    }
}
