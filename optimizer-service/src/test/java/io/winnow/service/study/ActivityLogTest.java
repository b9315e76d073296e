package io.winnow.service.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Activity;
import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.text.Json;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ActivityLogTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study(
            "fidelities: [{name: low, cost: 0.1, external: true}, {name: high, cost: 1, command: solve}]");

    private static List<Activity> entries(Response page) {
        return List.of(Json.MAPPER.treeToValue(page.as(JsonNode.class).get("items"), Activity[].class));
    }

    private List<Activity> entries() {
        return entries(study.request("GET", "/activity", null));
    }

    private void twice(String route, Object body) {
        study.request("POST", route, body).ok();
        study.request("POST", route, body);
    }

    private String viewer(String pool) {
        return coordinator.token(new Grant(null, Role.VIEWER, List.of(pool)));
    }

    @Test
    void eachChangeIsOneEntryAndItsRepeatIsNone() {
        twice("/pause", null);
        twice("/resume", null);
        twice("/observations", Map.of("fidelity", "low", "variables", Map.of("x", 5)));
        twice("/evaluations/1/cancel", null);
        twice("/evaluations/1/retry", null);
        twice("/evaluations/1/result", Map.of("outputs", Map.of("y", 2)));
        twice("/imports?fidelity=low&file=old.csv", "x,y\n7,1\n8,2\n");
        twice("/cancel", null);
        study.request("DELETE", "", null).ok();

        assertThat(entries())
                .extracting(entry -> entry.action() + (entry.evaluation() == null ? "" : " " + entry.evaluation()))
                .containsExactly(
                        "submit",
                        "pause",
                        "resume",
                        "observe 1",
                        "cancel 1",
                        "retry 1",
                        "result 1",
                        "import",
                        "cancel",
                        "delete");
        assertThat(entries().get(7).details()).containsExactly("evaluations 2 to 3", "from old.csv");
    }

    @Test
    void anEntrySaysWhoAndWhen() {
        String ada = coordinator.token(new Grant("Ada", Role.SUBMITTER, null));
        coordinator.freeze(Duration.ofHours(3));
        coordinator
                .request(ada, "POST", "/studies/" + study.id() + "/pause", null)
                .ok();

        assertThat(entries().get(1))
                .isEqualTo(
                        new Activity(study.id(), "test", coordinator.now(), "Ada", "pause", null, 1, List.of(), null));
    }

    @Test
    void aThousandObservationsAreOneEntry() {
        twice(
                "/observations",
                IntStream.range(0, 1000)
                        .mapToObj(
                                x -> Map.of("fidelity", "low", "variables", Map.of("x", x), "outputs", Map.of("y", x)))
                        .toList());

        assertThat(entries()).hasSize(2);
        assertThat(entries().get(1).details()).containsExactly("evaluations 1 to 1000", "known results: 1000");
    }

    @Test
    void neitherARefusedChangeNorTheFarmsWorkIsAnEntry() {
        TestRun run = study.queue();
        coordinator.worker().take(run).succeed();
        study.plan();

        assertThat(run.request("POST", "/retry", null).status()).isEqualTo(409);
        assertThat(study.request("DELETE", "", null).status()).isEqualTo(409);
        assertThat(entries()).extracting(Activity::action).containsExactly("submit", "observe");
    }

    @Test
    void aDeletedStudyLeavesItsRecordToTheTokensOfItsLastPool() {
        study.request("PATCH", "", Map.of("pool", "cfd", "name", "vane")).ok();
        study.request("POST", "/cancel", null).ok();
        study.request("DELETE", "", null).ok();
        String route = "/studies/" + study.id() + "/activity";

        assertThat(entries(coordinator.request(viewer("cfd"), "GET", route, null)))
                .extracting(entry -> entry.action() + " " + entry.name())
                .containsExactly("submit test", "amend vane", "cancel vane", "delete vane");
        assertThat(coordinator.request(viewer("default"), "GET", route, null).status())
                .isEqualTo(403);
        assertThat(entries(coordinator.request(viewer("default"), "GET", "/activity", null)))
                .isEmpty();
        assertThat(coordinator
                        .request("GET", "/studies/" + UUID.randomUUID() + "/activity", null)
                        .status())
                .isEqualTo(404);
    }

    @Test
    void theRecordOfAllStudiesIsNewestFirstAndPaged() {
        TestStudy other = coordinator.study("{name: other, pool: cfd}");
        study.request("POST", "/pause", null).ok();

        Response page = coordinator.request("GET", "/activity?offset=1&limit=1", null);

        assertThat(entries(coordinator.request("GET", "/activity", null)))
                .extracting(entry -> entry.action() + " " + entry.name())
                .containsExactly("pause test", "submit other", "submit test");
        assertThat(entries(page)).extracting(Activity::study).containsExactly(other.id());
        assertThat(page.as(JsonNode.class).get("total").asInt()).isEqualTo(3);
        assertThat(entries(coordinator.request(viewer("cfd"), "GET", "/activity", null)))
                .hasSize(1);
    }
}
