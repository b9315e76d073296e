package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.Role;
import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedCoordinator.class)
class AskAndTellIT {
    private final Api api;

    AskAndTellIT(Api api) {
        this.api = api;
    }

    private JsonNode ask(UUID id) throws Exception {
        await().atMost(Child.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> !queued(id).isEmpty() || api.summary(id).state().ended());
        return queued(id);
    }

    private JsonNode queued(UUID id) throws Exception {
        return api.get(id, "/evaluations?state=queued").get("items");
    }

    @Test
    void postedResultsLeadToTheOptimumAndAModelThatKnowsIt() throws Exception {
        UUID id = api.submit(Study.external().stop("cost: 9"));
        api.expect(409, "POST", id, "/predictions", "{'variables': {'x': 0.5}}");
        assertThat(api.get(id, "/model").get("fitted").asBoolean()).isFalse();

        for (JsonNode asked = ask(id); !asked.isEmpty(); asked = ask(id)) {
            for (JsonNode run : asked) {
                double x = run.at("/variables/x").asDouble();
                double y = 10 * (x - 0.3) * (x - 0.3)
                        + (run.get("fidelity").asString().equals("low") ? x : 0);
                api.expect(
                        200,
                        "POST",
                        id,
                        "/evaluations/" + run.get("evaluation") + "/result",
                        "{'outputs': {'y': " + y + "}}");
            }
        }

        StudySummary summary = api.ended(id);
        assertThat(summary.cost()).isBetween(8.0, 9.0);
        assertThat((double) summary.best().variables().get("x")).isBetween(0.28, 0.32);
        JsonNode answers = api.as(Role.VIEWER)
                .expect(
                        200,
                        "POST",
                        id,
                        "/predictions",
                        "[{'variables': {'x': 0.5}}, {'variables': {'x': 0.5}, 'fidelity': 'low'}]");
        assertThat(answers.at("/0/outputs/y/mean").asDouble()).isBetween(0.3, 0.5);
        assertThat(answers.at("/1/outputs/y/mean").asDouble()).isBetween(0.8, 1.0);
        assertThat(answers.at("/0/outputs/y/deviation").asDouble()).isBetween(0.0, 0.2);
        JsonNode model = api.get(id, "/model");
        assertThat(model.at("/importance/x").asDouble()).isEqualTo(1);
        assertThat(model.at("/validation/points")).hasSize(summary.evaluations().get("high"));
        api.expect(400, "GET", id, "/model?x=x&y=z", "");
    }

    @Test
    void aResultThatIsIncompleteOrContradictsChangesNothing() throws Exception {
        UUID id = api.submit(Study.external());
        ask(id);
        String route = "/evaluations/1/result";

        for (String bad : List.of("{'outputs': {'z': 1}}", "{'outputs': {'y': 'NaN'}}", "{'outputs': {'y': 1e999}}")) {
            assertThat(api.expect(400, "POST", id, route, bad)
                            .at("/faults/0/place")
                            .asString())
                    .isEqualTo("outputs.y");
        }
        for (String bad : List.of("", "{", "[]", "{'y': 1}", "{'outputs': {'y': 1, 'y': 2}}")) {
            api.expect(400, "POST", id, route, bad);
        }
        assertThat(api.summary(id).cost()).isZero();

        api.expect(200, "POST", id, route, "{'outputs': {'y': 1}}");
        api.expect(200, "POST", id, route, "{'outputs': {'Y': 1.0}}");
        api.expect(409, "POST", id, route, "{'outputs': {'y': 2}}");
        api.expect(409, "POST", id, route, "{'failure': 'the model broke'}");
        api.expect(200, "POST", id, "/evaluations/2/result", "{'failure': 'the model broke'}");

        assertThat(api.history(id).get(0).outputs()).isEqualTo(Map.of("y", 1.0));
        assertThat(api.get(id, "/evaluations?state=failed")
                        .at("/items/0/failure")
                        .asString())
                .isEqualTo("the model broke");
        assertThat(api.expect(400, "GET", id, "/evaluations?state=lost", "")
                        .get("detail")
                        .asString())
                .contains("state");
    }

    @Test
    void aResultThatComesAfterTheDeadlineIsKept() throws Exception {
        UUID id = api.submit(Study.external().stop("time: 2s"));
        api.ended(id);

        api.expect(200, "POST", id, "/evaluations/1/result", "{'outputs': {'y': 4}}");

        assertThat(api.summary(id).best().outputs()).containsEntry("y", 4.0);
    }

    @Test
    void aDesignThatIsKnownToFailCanStillBeAskedFor() throws Exception {
        UUID id = api.submit(Study.external());
        api.expect(201, "POST", id, "/observations", "{'variables': {'x': 0.5}, 'failure': 'it broke'}");

        assertThat(api.expect(201, "POST", id, "/observations", "{'variables': {'x': 0.5}}")
                        .get("state")
                        .asString())
                .isEqualTo("queued");
    }
}
