package io.winnow.service.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.TestCoordinator;
import io.winnow.service.TestStudy;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StudyListTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private TestStudy later() {
        coordinator.pass(Duration.ofSeconds(1));
        return coordinator.study();
    }

    private List<UUID> listed(String query) {
        return coordinator
                .request("GET", "/studies" + query, null)
                .as(JsonNode.class)
                .get("items")
                .valueStream()
                .map(study -> UUID.fromString(study.get("id").asString()))
                .toList();
    }

    @Test
    void runningStudiesComeFirstAcrossPagesOnlyWhenThatIsAsked() {
        TestStudy oldest = later();
        TestStudy running = later();
        TestStudy paused = later();
        TestStudy cancelled = later();
        paused.request("POST", "/pause", null).ok();
        cancelled.request("POST", "/cancel", null).ok();

        assertThat(listed("")).containsExactly(cancelled.id(), paused.id(), running.id(), oldest.id());
        assertThat(listed("?runningFirst=true&limit=2")).containsExactly(running.id(), oldest.id());
        assertThat(listed("?runningFirst=true&limit=2&offset=2")).containsExactly(paused.id(), cancelled.id());
    }
}
