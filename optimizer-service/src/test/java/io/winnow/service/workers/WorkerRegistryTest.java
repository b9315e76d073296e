package io.winnow.service.workers;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Registration;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestWorker;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class WorkerRegistryTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestWorker worker = coordinator.worker();
    private final String route = "/workers/" + worker.id();
    private final Heartbeat heartbeat = new Heartbeat(Set.of(), true);

    private String token(String... pools) {
        return coordinator
                .request("POST", "/tokens", new Grant(null, Role.WORKER, List.of(pools)))
                .as(TokenInfo.class)
                .token();
    }

    private Registration registration(String key, int protocol) {
        return new Registration("node", key, UUID.randomUUID(), "default", Map.of("high", 1), Set.of(), protocol);
    }

    @Test
    void anotherTokenCannotSpeakForAWorker() {
        String token = token();

        assertThat(coordinator
                        .request(token, "POST", route + "/heartbeat", heartbeat)
                        .status())
                .isEqualTo(403);
        assertThat(coordinator
                        .request(token, "PUT", route, registration("another key", 1))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aWorkerMovesToANewTokenByShowingItsKey() {
        String token = token();

        coordinator.request(token, "PUT", route, worker.registration()).ok();

        assertThat(coordinator
                        .request(token, "POST", route + "/heartbeat", heartbeat)
                        .status())
                .isEqualTo(200);
        assertThat(worker.request("POST", "/heartbeat", heartbeat).status()).isEqualTo(403);
    }

    @Test
    void aTokenRegistersWorkersOnlyInItsPools() {
        assertThat(coordinator
                        .request(token("other"), "PUT", route, worker.registration())
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aWorkerThatIsNewerThanTheCoordinatorIsRefused() {
        Response refusal = worker.request("PUT", "", registration("key", Registration.PROTOCOL + 1));

        assertThat(refusal.status()).isEqualTo(409);
        assertThat(refusal.body()).contains("Upgrade the coordinator first");
    }
}
