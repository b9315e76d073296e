package io.winnow.service.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Outcome;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A result that breaks an accept rule is kept to be looked at, and never counts. */
class RejectedResultsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();

    @Test
    void aWorkersOutputsStayWithTheFailureUntilItIsRetried() {
        TestStudy study = coordinator.study();
        TestRun run = study.queue();

        coordinator
                .worker()
                .take(run)
                .report(Outcome.DESIGN_FAILED, Map.of("y", -9.0), "breaks a rule")
                .ok();

        assertThat(run.state()).isEqualTo(EvaluationState.FAILED);
        assertThat(run.evaluation().outputs()).containsEntry("y", -9.0);
        assertThat(study.summary().best()).isNull();
        run.request("POST", "/retry", null).ok();
        assertThat(run.evaluation().outputs()).isEmpty();
    }

    @Test
    void aPostedResultIsDerivedAndJudged() {
        TestStudy study = coordinator.study("{accept: [residual <= -7], outputs: [{name: y, expression: x * load}]}");

        for (int x : new int[] {3, 8}) {
            study.request(
                            "POST",
                            "/observations",
                            Map.of("variables", Map.of("x", x), "outputs", Map.of("load", 2, "residual", -x)))
                    .ok();
        }

        assertThat(study.run(1).evaluation().failure()).contains("residual = -3");
        assertThat(study.run(1).evaluation().outputs()).containsEntry("y", 6.0);
        assertThat(study.summary().best().outputs()).containsEntry("y", 16.0);
    }
}
