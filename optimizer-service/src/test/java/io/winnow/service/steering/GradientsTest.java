package io.winnow.service.steering;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.study.Histories;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GradientsTest {
    private static final String ADJOINT = "fidelities: [{name: high, cost: 1, command: solve, gradients: [y]}]";

    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private static Map<String, Object> observation(double x, double slope) {
        return Map.of("variables", Map.of("x", x), "outputs", Map.of("y", 2), "gradients", Map.of("y", List.of(slope)));
    }

    @Test
    void aRunWithGradientsWaitsForAWorkerThatReadsThem() {
        coordinator.worker("default", Map.of("high", 1), Set.of(), null);
        TestRun run = coordinator.study(ADJOINT).queue();
        coordinator.pass(TestCoordinator.HEARTBEAT);

        assertThat(run.jobs()).isEmpty();
        assertThat(run.study().summary().waiting())
                .containsExactly("a high run needs a newer worker than any in pool default, for: gradients");
    }

    @Test
    void aLostGradientIsToldUntilACorrectionGivesIt() {
        TestStudy study = coordinator.study("fidelities: [{name: high, cost: 1, external: true, gradients: [y]}]");
        TestRun run = study.queue();

        run.request("POST", "/result", Map.of("outputs", Map.of("y", 2))).ok();

        assertThat(run.state()).isEqualTo(EvaluationState.SUCCEEDED);
        assertThat(run.detail().evaluation().lostGradients()).isEqualTo(Map.of("y", "none was given"));
        assertThat(study.summary().warnings()).anyMatch(line -> line.endsWith("y in evaluation 1: none was given."));

        run.request("PUT", "/result", Map.of("outputs", Map.of("y", 2), "gradients", Map.of("y", List.of(3))))
                .ok();

        assertThat(run.evaluation().gradients()).isEqualTo(Map.of("y", Map.of("x", 3.0)));
        assertThat(study.summary().warnings()).noneMatch(line -> line.contains("lost"));
    }

    @Test
    void anObservationMayBeRepeatedButNotWithAnotherGradientAndTheOldOneStaysOnRecord() {
        TestStudy study = coordinator.study(ADJOINT);
        study.request("POST", "/observations", observation(0.5, 3)).ok();

        study.request("POST", "/observations", observation(0.5, 3)).ok();
        assertThat(study.request("POST", "/observations", observation(0.5, -3)).status())
                .isEqualTo(409);
        study.run(1)
                .request("PUT", "/result", Map.of("outputs", Map.of("y", 2)))
                .ok();

        assertThat(study.run(1).evaluation().gradients()).isEmpty();
        assertThat(study.request("GET", "/activity", null).body()).contains("\"gradients\":{\"y\":{\"x\":3.0}}");
    }

    @Test
    void thePlannerGetsTheGradientsOfRequiredOutputsAndMemoryForThem() {
        TestStudy study = coordinator.study("outputs: [{name: twice, expression: 2 * y}]");
        Histories histories = coordinator.bean(Histories.class);
        StudyRow row = coordinator.bean(Studies.class).require(study.id());
        assertThat(histories.gradientBytes(row)).isZero();

        study.request(
                        "POST",
                        "/observations",
                        IntStream.range(0, 150)
                                .mapToObj(i -> observation(i / 150.0, i))
                                .toList())
                .ok();

        assertThat(histories.load(row))
                .extracting(Evaluation::gradients)
                .isEqualTo(IntStream.range(0, 150)
                        .mapToObj(i -> Map.of("y", Map.of("x", (double) i)))
                        .toList());
        assertThat(histories.gradientBytes(row)).isGreaterThan(150L * Double.BYTES);
    }

    @Test
    void anAmendmentDerivesNewGradientsAndKnowsNoSlopeAlongANewVariable() {
        TestStudy study = coordinator.study(ADJOINT);
        study.request("POST", "/observations", observation(0.5, 3)).ok();

        Response amended = study.request(
                "PATCH",
                "",
                Map.of(
                        "variables",
                                List.of(
                                        Map.of("name", "w", "lower", 0, "upper", 1),
                                        Map.of("name", "x", "lower", 0, "upper", 1)),
                        "earlierValues", Map.of("w", 0.25),
                        "outputs", List.of(Map.of("name", "load", "expression", "y * x + w"))));

        assertThat(amended.ok().body()).contains("no slopes along the new variables");
        assertThat(study.request("GET", "/history", null).body().lines())
                .containsExactly(
                        "evaluation,iteration,fidelity,state,w,x,y,load,failure,origin,revision,d_y/d_w,d_y/d_x,d_load/d_w,d_load/d_x",
                        "1,0,high,succeeded,0.25,0.5,2.0,1.25,,known,1,,3.0,,3.5");

        Response dropped = study.request(
                "PATCH", "", Map.of("fidelities", List.of(Map.of("name", "high", "cost", 1, "command", "solve"))));

        assertThat(dropped.ok().body()).contains("Keeping their gradients, though their fidelity gives no more");
        assertThat(study.run(1).evaluation().gradients()).containsKey("y");
    }
}
