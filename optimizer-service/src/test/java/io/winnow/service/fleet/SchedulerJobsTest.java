package io.winnow.service.fleet;

import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static io.winnow.service.TestCoordinator.RETRIES;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the coordinator makes of a worker whose runs are jobs of a scheduler. */
class SchedulerJobsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();
    private final TestWorker worker =
            coordinator.worker("default", Map.of("high", 4), WorkerFeatures.ALL_WITH_JOBS, null);

    private Heartbeat.Reply holdsUp(TestWorker sender, TestAttempt attempt, TestAttempt... others) {
        Set<UUID> held = Stream.concat(Stream.of(attempt), Stream.of(others))
                .map(TestAttempt::id)
                .collect(Collectors.toSet());
        return sender.request(
                        "POST",
                        "/heartbeat",
                        new Heartbeat(held, true, Map.of(attempt.id(), "job 7 is PENDING (PartitionTimeLimit)")))
                .as(Heartbeat.Reply.class);
    }

    @Test
    void aJobThatCannotStartShowsOnItsStudyUntilItDoes() {
        holdsUp(worker, worker.take(run));
        assertThat(study.summary().waiting())
                .containsExactly("1 high run cannot start as things are: job 7 is PENDING (PartitionTimeLimit)");

        worker.heartbeat();
        assertThat(study.summary().waiting()).isEmpty();
    }

    @Test
    void noWorkerCanSpeakOfAnothersJob() {
        holdsUp(coordinator.worker(), worker.take(run));

        assertThat(study.summary().waiting()).isEmpty();
    }

    @Test
    void anAmendmentTakesBackTheJobsThatCannotStartAndNoOthers() {
        TestAttempt held = worker.take(run);
        TestAttempt running = worker.take(study.queue());
        assertThat(holdsUp(worker, held, running).stop()).isEmpty();

        study.request("PATCH", "", Map.of("priority", 3)).ok();

        assertThat(holdsUp(worker, held, running).stop()).containsExactly(held.id());
    }

    @Test
    void aRestartLongerThanTheLeaseKeepsARunOnItsLastRetry() {
        for (int failure = 0; failure < RETRIES; failure++) {
            worker.take(run).failFarm();
            coordinator.pass(ofSeconds(1 << failure));
        }
        TestAttempt last = worker.take(run);
        worker.fallSilent();
        coordinator.pass(LEASE.plus(HEARTBEAT.multipliedBy(2)));
        assertThat(run.state()).isEqualTo(EvaluationState.QUEUED);

        worker.restart(last);
        assertThat(worker.heartbeat().stop()).isEmpty();
        assertThat(run.state()).isEqualTo(EvaluationState.RUNNING);

        // Nor has the silence given it a retry more.
        last.failFarm();
        assertThat(run.state()).isEqualTo(EvaluationState.ABANDONED);
    }
}
