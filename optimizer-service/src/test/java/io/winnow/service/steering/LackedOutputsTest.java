package io.winnow.service.steering;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LackedOutputsTest {
    private static final String STRESS = "constraints: [{name: stress, upper: 250}]\n";

    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private TestStudy lacking(String how, String keys) {
        return coordinator.study(STRESS
                + keys
                + "fidelities: [{name: low, cost: 0.1, %s, lacks: [stress]}, {name: high, cost: 1, %s}]"
                        .formatted(how, how));
    }

    private static Response amendLacks(TestStudy study, List<String> lacks) {
        List<?> fidelities = List.of(
                Map.of("name", "low", "cost", 0.1, "command", "solve", "lacks", lacks),
                Map.of("name", "high", "cost", 1, "command", "solve"));
        return study.request("PATCH", "", Map.of("fidelities", fidelities, "earlierRuns", "retry-failed"));
    }

    @Test
    void aWorkerOfTheFirstReleaseIsAskedOnlyForWhatTheFidelityGives() {
        TestStudy study = lacking("command: solve", "objectives: [{name: y}, {name: z}]\naccept: [stress >= 0]\n");
        TestWorker old = coordinator.worker("default", Map.of("low", 1, "high", 1), Set.of(), null);
        TestRun low = study.queue("low");
        TestAttempt attempt = old.attempt();

        Assignment assignment = attempt.claim(low.job()).as(Assignment.class);

        assertThat(assignment.outputs()).containsExactly("y", "z");
        assertThat(assignment.fidelity().lacks()).isEmpty();
        assertThat(attempt.report(Outcome.SUCCEEDED, Map.of("y", 1.0), null).body())
                .contains("'z' is missing");
        attempt.report(Outcome.SUCCEEDED, Map.of("y", 1.0, "z", 2.0), null).ok();
        assertThat(low.state()).isEqualTo(EvaluationState.SUCCEEDED);
        assertThat(study.request("GET", "/history", null).body()).endsWith("1.0,2.0,,,requested,true,false\n");
    }

    @Test
    void postedAndCorrectedResultsNeedItOnlyAtTheHighestFidelity() {
        TestStudy study = lacking("external: true", "");
        TestRun low = study.queue("low");
        Map<String, ?> result = Map.of("outputs", Map.of("y", 1));

        low.request("POST", "/result", result).ok();
        low.request("PUT", "/result", Map.of("outputs", Map.of("y", 2))).ok();
        low.request("POST", "/exclude", null).ok();
        low.request("POST", "/include", null).ok();
        Response refusal = study.queue("high").request("POST", "/result", result);

        assertThat(low.evaluation().outputs()).isEqualTo(Map.of("y", 2.0));
        assertThat(low.evaluation().excluded()).isFalse();
        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.body()).contains("outputs.stress");
    }

    @Test
    void anAmendmentThatAddsItRetriesTheFailuresAndCannotBeUndoneOverTheirResults() {
        TestStudy study = coordinator.study(STRESS);
        TestWorker worker = coordinator.worker("default", Map.of("low", 1));
        TestRun run = study.queue("low");
        worker.take(run).failDesign();

        amendLacks(study, List.of("stress")).ok();
        worker.take(run).succeed();

        assertThat(run.evaluation())
                .extracting(Evaluation::state, Evaluation::excluded)
                .containsExactly(EvaluationState.SUCCEEDED, false);
        assertThat(amendLacks(study, List.of()).body())
                .contains("fidelities: 'stress' is not among the outputs of evaluation 1");
    }

    @Test
    void anAmendmentMayNotSwapTheValuesOfADakotaDriver() {
        TestStudy study = coordinator.study("""
                constraints: [{name: lift, lower: 1}, {name: moment, upper: 2}]
                fidelities: [{name: high, cost: 1, command: driver, protocol: dakota}]""");
        Map<String, ?> lift = Map.of("name", "lift", "equals", 1, "tolerance", 0.1);
        Map<String, ?> moment = Map.of("name", "moment", "equals", 2, "tolerance", 0.1);

        assertThat(study.request(
                                "PATCH", "", Map.of("constraints", List.of(lift, Map.of("name", "moment", "upper", 2))))
                        .body())
                .contains("read as y, moment, lift", "responses: [y, lift, moment]");
        study.request("PATCH", "", Map.of("constraints", List.of(lift, moment))).ok();
    }
}
