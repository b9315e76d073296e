package io.winnow.service.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.work.Outcome;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FrontsTest {

    private static final String TWO = """
            objectives: [{name: y, goal: minimize, threshold: 10}, {name: z, goal: maximize, threshold: 0}]
            """;

    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private static TestRun tell(TestStudy study, String fidelity, double x, Map<String, Number> outputs) {
        Map<String, Object> body = Map.of("fidelity", fidelity, "variables", Map.of("x", x), "outputs", outputs);
        return study.run(study.request("POST", "/observations", body)
                .as(Evaluation.class)
                .evaluation());
    }

    private static TestRun tell(TestStudy study, double x, double y, double z) {
        return tell(study, "high", x, Map.of("y", y, "z", z));
    }

    private static List<Integer> front(TestStudy study) {
        return study.summary().front().stream()
                .map(StudySummary.Best::evaluation)
                .toList();
    }

    private static JsonNode get(TestStudy study, String route) {
        return study.request("GET", route, null).as(JsonNode.class);
    }

    @Test
    void aStudyOfOneObjectiveHasNoFront() {
        TestStudy study = coordinator.study();
        tell(study, 1, 2, 3);

        assertThat(get(study, "").propertyNames())
                .doesNotContain("front", "hypervolume", "reference", "objectives", "baseline");
        assertThat(get(study, "").get("best").propertyNames()).containsExactly("evaluation", "variables", "outputs");
        assertThat(get(study, "/convergence").propertyNames()).containsExactlyInAnyOrder("items", "offset", "total");
        Response refusal = study.request("GET", "/model/front", null);
        assertThat(refusal.status()).isEqualTo(409);
        assertThat(refusal.body()).contains("has one objective");
    }

    @Test
    void theFrontHoldsTheRunsThatNoOtherBeats() {
        TestStudy study = coordinator.study(TWO);
        assertThat(study.summary().front()).isEmpty();
        assertThat(study.summary().hypervolume()).isZero();

        tell(study, 1, 6, 5);
        tell(study, "high", 2, Map.of("y", 2, "z", 1, "mass", 7));
        tell(study, 3, 7, 4);
        tell(study, "low", 4, Map.of("y", 0, "z", 9));

        StudySummary summary = study.summary();
        assertThat(front(study)).containsExactly(2, 1);
        assertThat(summary.best()).isEqualTo(summary.front().get(0));
        assertThat(summary.best().outputs()).containsEntry("mass", 7.0);
        assertThat(summary.hypervolume()).isEqualTo(4 * 5 + 4 * 1);
        assertThat(summary.reference()).isEqualTo(Map.of("y", 10.0, "z", 0.0));
        assertThat(summary.objectives()).hasSize(2);
    }

    @Test
    void theFrontFollowsExclusionsCorrectionsAndAmendments() {
        TestStudy study = coordinator.study(TWO);
        TestRun first = tell(study, "high", 1, Map.of("y", 6, "z", 5, "mass", 5));
        TestRun second = tell(study, 2, 7, 4);
        assertThat(front(study)).containsExactly(1);

        first.request("POST", "/exclude", null).ok();
        assertThat(front(study)).containsExactly(2);
        first.request("POST", "/include", null).ok();
        second.request("PUT", "/result", Map.of("outputs", Map.of("y", 2, "z", 1, "mass", 1)))
                .ok();
        assertThat(front(study)).containsExactly(2, 1);

        List<?> objectives = List.of(
                Map.of("name", "y", "goal", "minimize", "threshold", 8),
                Map.of("name", "z", "goal", "maximize", "threshold", 0));
        study.request("PATCH", "", Map.of("objectives", objectives)).ok();
        assertThat(study.summary().hypervolume()).isEqualTo(2 * 5 + 4 * 1);

        study.request(
                        "PATCH",
                        "",
                        Map.of("constraints", List.of(Map.of("name", "mass", "equals", 4.5, "tolerance", 0.1))))
                .ok();
        assertThat(front(study)).isEmpty();
        assertThat(study.summary().best()).isNull();
        assertThat(study.summary().nearest().evaluation()).isEqualTo(1);
    }

    @Test
    void theLastGainIsOneOfHypervolume() {
        TestStudy study = coordinator.study(TWO);
        tell(study, 1, 2, 1);
        tell(study, 2, 6, 5);
        tell(study, 3, 7, 4);

        assertThat(study.summary().outlook().lastGain().evaluation()).isEqualTo(2);
    }

    @Test
    void theHypervolumeRisesInTheOrderInWhichRunsEnded() {
        TestStudy study = coordinator.study(TWO);
        var slow = coordinator.worker().take(study.queue());
        var quick = coordinator.worker().take(study.queue());
        quick.report(Outcome.SUCCEEDED, Map.of("y", 6.0, "z", 5.0), null).ok();
        coordinator.pass(Duration.ofSeconds(5));
        slow.report(Outcome.SUCCEEDED, Map.of("y", 2.0, "z", 1.0), null).ok();
        tell(study, 9, 7, 4);

        assertThat(get(study, "/convergence?limit=1").get("hypervolume").values())
                .extracting(
                        point -> point.get("evaluation").asInt(),
                        point -> point.get("cost").asDouble(),
                        point -> point.get("value").asDouble())
                .containsExactly(tuple(2, 1.0, 20.0), tuple(1, 2.0, 24.0));
    }

    @Test
    void aFidelityThatLacksTheFirstObjectiveShowsNoValue() {
        TestStudy study = coordinator.study(
                TWO
                        + "fidelities: [{name: low, cost: 0.1, command: solve, lacks: [y]}, {name: high, cost: 1, command: solve}]");
        tell(study, "low", 1, Map.of("z", 3));

        JsonNode point = get(study, "/convergence").get("items").get(0);
        assertThat(point.get("value").isNull()).isTrue();
        assertThat(point.get("feasible").asBoolean()).isTrue();
    }

    @Test
    void theModelIsShownForEachObjectiveAndPredictsAFront() {
        TestStudy study = coordinator.study(TWO);
        assertThat(get(study, "/model/front").get("designs")).isEmpty();
        for (int x = 0; x <= 1000; x += 250) {
            tell(study, x, x / 200.0, 100 + x);
        }

        assertThat(get(study, "/model").at("/validation/points/0/observed").asDouble())
                .isLessThan(6);
        assertThat(get(study, "/model?objective=z")
                        .at("/validation/points/0/observed")
                        .asDouble())
                .isGreaterThan(99);
        assertThat(study.request("GET", "/model?objective=w", null).body()).contains("must be one of y, z");
        assertThat(get(study, "/model/front").get("designs"))
                .hasSizeGreaterThan(3)
                .allSatisfy(design ->
                        assertThat(design.get("outputs").propertyNames()).containsExactly("y", "z"));
    }

    @Test
    void aNoisyFrontHasEstimatesOfEveryObjective() {
        TestStudy study = coordinator.study(TWO + "fidelities: [{name: high, cost: 1, command: solve, noisy: true}]");
        for (int x = 0; x <= 1000; x += 250) {
            tell(study, x, x / 200.0, 100 + x);
        }

        assertThat(study.summary().front()).isNotEmpty().allSatisfy(member -> {
            assertThat(member.estimates()).containsOnlyKeys("y", "z");
            assertThat(member.estimate()).isEqualTo(member.estimates().get("y"));
        });
    }

    @Test
    void theBaselineIsItsResultAtTheHighestFidelityFeasibleOrNot() {
        TestStudy study = coordinator.study("{baseline: {x: 5}, constraints: [{name: z, upper: 1}]}");
        tell(study, "low", 5, Map.of("y", 1, "z", 0));
        tell(study, 6, 2, 0);
        assertThat(study.summary().baseline()).isNull();

        TestRun run = tell(study, 5, 3, 2);
        assertThat(study.summary().baseline().evaluation()).isEqualTo(3);
        assertThat(study.summary().baseline().broken()).hasSize(1);

        run.request("POST", "/exclude", null).ok();
        assertThat(study.summary().baseline()).isNull();

        study.request("PATCH", "", Map.of("baseline", Map.of("x", 6))).ok();
        assertThat(study.summary().baseline().evaluation()).isEqualTo(2);
        assertThat(study.summary().baseline().broken()).isEmpty();
    }

    @Test
    void theHistoryMarksTheFrontAndAnOutputKeepsThatName() {
        TestStudy study = coordinator.study(TWO);
        tell(study, "high", 1, Map.of("y", 6, "z", 5, "front", 3));
        tell(study, 2, 7, 4);

        assertThat(study.request("GET", "/history", null).body().lines())
                .containsExactly(
                        "evaluation,iteration,fidelity,state,x,y,z,front,failure,origin,front_",
                        "1,0,high,succeeded,1.0,6.0,5.0,3.0,,known,true",
                        "2,0,high,succeeded,2.0,7.0,4.0,,,known,false");
    }

    @Test
    void aBaselineThatIsAmendedInRunsAtEveryFidelityAndOutlastsItsRange() {
        TestStudy study = coordinator.study("strategy: filter-gei-async");
        study.request("PATCH", "", Map.of("baseline", Map.of("x", 0.1))).ok();
        coordinator.worker("default", Map.of("low", 1));
        TestWorker worker = coordinator.worker();
        study.plan();
        assertThat(List.of(study.run(1).evaluation(), study.run(2).evaluation()))
                .extracting(Evaluation::fidelity, Evaluation::variables)
                .containsExactlyInAnyOrder(tuple("high", Map.of("x", 0.1)), tuple("low", Map.of("x", 0.1)));
        worker.take(study.run(study.run(1).evaluation().fidelity().equals("high") ? 1 : 2))
                .succeed(3);

        study.request("PATCH", "", Map.of("variables", List.of(Map.of("name", "x", "lower", 1, "upper", 9))))
                .ok();

        assertThat(study.summary().baseline().broken()).containsExactly("the range of x");
        assertThat(study.request("PATCH", "", Map.of("baseline", Map.of("x", 0.2)))
                        .body())
                .contains("baseline.x");
    }
}
