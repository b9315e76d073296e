package io.winnow.service.steering;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BudgetGuardTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study("stop: {cost: 1.3}");

    @Test
    void runsCanBeAddedUpToTheLastDigitOfTheBudget() {
        Stream.of("high", "low", "low", "low").forEach(study::queue);

        Response refusal = study.add("low");

        assertThat(refusal.status()).isEqualTo(409);
        assertThat(refusal.body()).contains("would cost 1.4, which is over 1.3");
        assertThat(coordinator.publish()).hasSize(4);
    }

    @Test
    void aRunThatIsCancelledBeforeItStartsIsRefunded() {
        study.queue().request("POST", "/cancel", null).ok();

        assertThat(study.add("high").status()).isEqualTo(201);
    }

    @Test
    void aRunThatIsCancelledAfterItStartedIsNot() {
        TestRun run = study.queue();
        coordinator.worker().take(run);
        run.request("POST", "/cancel", null).ok();

        assertThat(study.add("high").status()).isEqualTo(409);
    }

    @Test
    void aRetryIsNotChargedAgain() {
        TestRun run = study.queue();
        coordinator.worker().take(run).failDesign();

        assertThat(run.request("POST", "/retry", null).status()).isEqualTo(200);
    }

    @Test
    void knownResultsAreFree() {
        study.request(
                        "POST",
                        "/observations",
                        Map.of("fidelity", "high", "variables", Map.of("x", 500), "outputs", Map.of("y", 1)))
                .ok();

        assertThat(study.add("high").status()).isEqualTo(201);
    }

    @Test
    void theLimitOnHighFidelityRunsHoldsToo() {
        TestStudy limited = coordinator.study("stop: {highFidelityRuns: 1}");
        limited.queue();

        assertThat(limited.add("low").status()).isEqualTo(201);
        assertThat(limited.add("high").body()).contains("2 runs would be done or queued, which is over 1");
    }

    @Test
    void aBudgetCannotBeLoweredBelowWhatIsCharged() {
        Stream.of("high", "low").forEach(study::queue);

        assertThat(study.request("PATCH", "", Map.of("stop", Map.of("cost", 1))).status())
                .isEqualTo(409);
        assertThat(study.summary().stop().cost()).isEqualTo(1.3);
    }
}
