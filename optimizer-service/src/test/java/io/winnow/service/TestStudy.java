package io.winnow.service;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import java.util.Map;
import java.util.UUID;
import org.yaml.snakeyaml.Yaml;

/** A study that has been submitted to a {@link TestCoordinator}. */
public final class TestStudy {
    private static final String USUAL = """
            name: test
            variables: [{name: x, lower: 0, upper: 1000}]
            objectives: [{name: y, goal: minimize}]
            fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: solve}]
            stop: {cost: 1000}
            """;

    private final TestCoordinator coordinator;
    private final UUID id;
    private int designs;

    TestStudy(TestCoordinator coordinator, String keys) {
        this.coordinator = coordinator;
        Map<String, Object> definition = new Yaml().load(USUAL);
        definition.putAll(new Yaml().load(keys));
        id = coordinator
                .request("POST", "/studies", definition)
                .as(StudySummary.class)
                .id();
    }

    public UUID id() {
        return id;
    }

    /** @param route below the study's own */
    public Response request(String method, String route, Object body) {
        return coordinator.request(method, "/studies/" + id + route, body);
    }

    public StudySummary summary() {
        return request("GET", "", null).as(StudySummary.class);
    }

    /** Queues a new design at the fidelity {@code high}. */
    public TestRun queue() {
        return queue("high");
    }

    public TestRun queue(String fidelity) {
        return run(add(fidelity).as(Evaluation.class).evaluation());
    }

    /** Asks for a run of a new design, which may be refused. The designs are x = 1, 2, 3 and so on. */
    public Response add(String fidelity) {
        return request("POST", "/observations", Map.of("fidelity", fidelity, "variables", Map.of("x", ++designs)));
    }

    public TestRun run(int number) {
        return new TestRun(coordinator, this, number);
    }

    /** Lets the optimizer take one step. */
    public void plan() {
        coordinator.plan(id);
    }
}
