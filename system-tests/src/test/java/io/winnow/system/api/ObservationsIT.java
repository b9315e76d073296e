package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.system.harness.Api;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Which posted designs are the same as one that the study has. */
@ExtendWith(SharedCoordinator.class)
class ObservationsIT {
    private final Api api;
    private final UUID id;

    ObservationsIT(Api api) throws Exception {
        this.api = api;
        id = api.submit(Study.external().stop("cost: 20"));
    }

    private int add(String body) throws Exception {
        return api.expect(201, "POST", id, "/observations", body)
                .get("evaluation")
                .asInt();
    }

    @Test
    void bothZerosAreOneDesign() throws Exception {
        int first = add("{'variables': {'x': 0}, 'outputs': {'y': 1}}");

        assertThat(add("{'variables': {'x': -0.0}}")).isEqualTo(first);
        api.expect(409, "POST", id, "/observations", "{'variables': {'x': -0.0}, 'outputs': {'y': 2}}");
    }

    @Test
    void aDesignIsAddedAnewOnlyOnceItsRunHasFailed() throws Exception {
        String design = "{'variables': {'x': 0.125}}";
        int first = add(design);
        assertThat(add(design)).isEqualTo(first);

        api.expect(200, "POST", id, "/evaluations/" + first + "/result", "{'failure': 'it broke'}");

        assertThat(add(design)).isGreaterThan(first);
    }
}
