package io.winnow.service.steering;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CorrectionsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study("stop: {cost: 50, target: 0}");

    private TestRun result(double y) {
        TestRun run = study.queue();
        coordinator.worker().take(run).succeed(y);
        return run;
    }

    private JsonNode activity() {
        return study.request("GET", "/activity", null).as(JsonNode.class).get("items");
    }

    @Test
    void aStudyThatAWrongResultEndedCarriesOnWithoutItAndEndsAgainWithIt() {
        result(3);
        TestRun wrong = result(-27);
        study.plan();
        assertThat(study.summary().stopReason()).isEqualTo(StopReason.TARGET);

        wrong.request("POST", "/exclude", null).ok();

        assertThat(wrong.evaluation().excluded()).isTrue();
        assertThat(wrong.state()).isEqualTo(EvaluationState.SUCCEEDED);
        assertThat(study.summary().state()).isEqualTo(StudyState.RUNNING);
        assertThat(study.summary().best().outputs()).containsEntry("y", 3.0);
        assertThat(study.summary().cost()).isEqualTo(2);
        assertThat(study.request("GET", "/history", null).body())
                .contains("origin,excluded\n", "-27.0,,requested,true");
        assertThat(study.request("GET", "/convergence", null).body()).doesNotContain("-27");

        wrong.request("POST", "/include", null).ok();
        study.plan();
        assertThat(study.summary().stopReason()).isEqualTo(StopReason.TARGET);
    }

    @Test
    void aStudyThatStillMeetsItsStopStaysEnded() {
        TestRun other = result(3);
        result(-1);
        study.plan();

        other.request("POST", "/exclude", null).ok();

        assertThat(study.summary().state()).isEqualTo(StudyState.COMPLETED);
    }

    @Test
    void aCorrectionKeepsTheOldResultOnRecordAndIsLoggedOnce() {
        TestRun wrong = result(-27);
        study.plan();

        for (int i = 0; i < 2; i++) {
            wrong.request("PUT", "/result", Map.of("outputs", Map.of("y", 2.7))).ok();
        }

        assertThat(study.summary().best().outputs()).containsEntry("y", 2.7);
        assertThat(study.summary().state()).isEqualTo(StudyState.RUNNING);
        assertThat(activity()
                        .valueStream()
                        .filter(entry -> entry.get("action").asString().equals("correct")))
                .singleElement()
                .satisfies(entry ->
                        assertThat(entry.at("/before/outputs/y").asDouble()).isEqualTo(-27));
    }

    @Test
    void aSuccessThatIsCorrectedToAFailureIsNoLongerTheBestAndCanBeRetried() {
        TestRun wrong = result(5);

        wrong.request("PUT", "/result", Map.of("failure", "the mesh was inverted"))
                .ok();

        assertThat(study.summary().best()).isNull();
        wrong.request("POST", "/retry", null).ok();
        coordinator.worker().take(wrong).succeed(6);
        assertThat(study.summary().best().outputs()).containsEntry("y", 6.0);
    }

    @Test
    void thePredictionsFollowAnExclusion() {
        Stream.of(1.0, 2.0).forEach(this::result);
        TestRun wrong = result(900);
        Supplier<Double> predicted = () -> study.request("POST", "/predictions", Map.of("variables", Map.of("x", 3)))
                .as(JsonNode.class)
                .at("/outputs/y/mean")
                .asDouble();
        assertThat(predicted.get()).isGreaterThan(300);

        wrong.request("POST", "/exclude", null).ok();

        assertThat(predicted.get()).isLessThan(10);
    }

    @Test
    void anExcludedDesignCanBeRunAgain() {
        result(5).request("POST", "/exclude", null).ok();

        Evaluation again = study.request("POST", "/observations", Map.of("variables", Map.of("x", 1)))
                .as(Evaluation.class);

        assertThat(again.evaluation()).isEqualTo(2);
    }

    @Test
    void aRunThatHasNotFinishedIsRefused() {
        assertThat(study.queue().request("POST", "/exclude", null).status()).isEqualTo(409);
    }
}
