package io.winnow.service.fleet;

import static io.winnow.model.history.EvaluationState.ABANDONED;
import static io.winnow.model.history.EvaluationState.CANCELLED;
import static io.winnow.model.history.EvaluationState.QUEUED;
import static io.winnow.model.history.EvaluationState.RUNNING;
import static io.winnow.model.history.EvaluationState.SUCCEEDED;
import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.RETRIES;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestRun run = study.queue();
    private final TestWorker worker = coordinator.worker();

    private void assertPublishedAgainAfter(Duration delay) {
        List<Job> before = run.jobs();
        coordinator.freeze(delay.minusMillis(1));
        assertThat(run.jobs()).as("just before %s", delay).isEqualTo(before);
        coordinator.freeze(ofMillis(1));
        assertThat(run.jobs()).as("after %s", delay).hasSize(before.size() + 1);
    }

    private void useUpTheRetries() {
        for (int retry = 0; retry < RETRIES; retry++) {
            worker.take(run).failFarm();
            assertPublishedAgainAfter(ofSeconds(1L << retry));
        }
    }

    @Test
    void aResultIsStoredWithItsLogAndBecomesTheBest() {
        worker.take(run).succeed(7);

        assertThat(run.state()).isEqualTo(SUCCEEDED);
        assertThat(run.attempts()).extracting(EvaluationDetail.Attempt::log).containsExactly("the log");
        assertThat(study.summary().best().outputs()).isEqualTo(Map.of("y", 7.0));
    }

    @Test
    void aSecondReportOfAnAttemptChangesNothing() {
        TestAttempt attempt = worker.take(run);
        attempt.failDesign();
        EvaluationDetail first = run.detail();
        coordinator.pass(HEARTBEAT);

        attempt.succeed();

        assertThat(run.detail()).isEqualTo(first);
    }

    @Test
    void aSuccessWithoutTheObjectiveIsRefusedAndLeavesTheAttemptOpen() {
        TestAttempt attempt = worker.take(run);

        Response refusal = attempt.report(Outcome.SUCCEEDED, Map.of("z", 1.0), null);

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.body()).contains("'y' is missing");
        assertThat(run.state()).isEqualTo(RUNNING);
        attempt.succeed();
        assertThat(run.state()).isEqualTo(SUCCEEDED);
    }

    @Test
    void noWorkerCanReportAnothersAttempt() {
        TestAttempt borrowed =
                new TestAttempt(coordinator.worker(), worker.take(run).id());

        assertThat(borrowed.report(Outcome.SUCCEEDED, Map.of("y", 1.0), null).status())
                .isEqualTo(404);
        assertThat(run.state()).isEqualTo(RUNNING);
    }

    @Test
    void aResultThatComesAfterACancellationIsKept() {
        TestAttempt attempt = worker.take(run);
        run.request("POST", "/cancel", null).ok();

        attempt.succeed();

        assertThat(run.state()).isEqualTo(SUCCEEDED);
    }

    @ParameterizedTest
    @EnumSource(names = {"DESIGN_FAILED", "FARM_FAILED", "STOPPED"})
    void noOtherReportUndoesACancellation(Outcome outcome) {
        TestAttempt attempt = worker.take(run);
        run.request("POST", "/cancel", null).ok();

        attempt.report(outcome, Map.of(), "ended").ok();

        assertThat(run.state()).isEqualTo(CANCELLED);
    }

    @Test
    void aRunThatIsHandedBackIsOfferedAtOnceAndCostsNoRetry() {
        for (int i = 0; i <= RETRIES; i++) {
            worker.take(run).handBack();
        }

        worker.take(run).failFarm();
        assertPublishedAgainAfter(ofSeconds(1));
    }

    @Test
    void farmFailuresAreRetriedAfterDoublingDelaysAndThenAbandoned() {
        useUpTheRetries();

        worker.take(run).failFarm();

        assertThat(run.state()).isEqualTo(ABANDONED);
        assertThat(run.evaluation().failure()).isEqualTo(TestAttempt.FARM_FAILURE);
        assertThat(run.attempts()).hasSize(RETRIES + 1);
        assertThat(study.summary().cost()).isEqualTo(1);
    }

    @Test
    void theFirstDelayIsATwentiethOfAUsualRun() {
        TestRun earlier = study.queue();
        TestAttempt attempt = worker.take(earlier);
        coordinator.freeze(ofMinutes(20));
        attempt.succeed();

        worker.take(run).failFarm();

        assertPublishedAgainAfter(ofMinutes(1));
    }

    @Test
    void theSummarySaysThatARunWaitsForItsRetryOnlyWhileItDoes() {
        worker.take(run).failFarm();
        assertThat(study.summary().waiting()).singleElement().asString().contains("tried again after a delay");

        coordinator.pass(ofSeconds(1));
        assertThat(study.summary().waiting()).isEmpty();
    }

    @Test
    void anAbandonedRunThatIsRetriedByHandHasAllItsRetriesAgain() {
        useUpTheRetries();
        worker.take(run).failFarm();

        run.request("POST", "/retry", null).ok();

        useUpTheRetries();
        assertThat(run.state()).isEqualTo(QUEUED);
    }
}
