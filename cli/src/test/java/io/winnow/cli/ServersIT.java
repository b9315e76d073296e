package io.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.winnow.cli.harness.Api;
import io.winnow.cli.harness.Child;
import io.winnow.cli.harness.HandWorker;
import io.winnow.cli.harness.PostgresServer;
import io.winnow.cli.harness.RabbitServer;
import io.winnow.cli.harness.Served;
import io.winnow.cli.harness.Study;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deployment of docker-compose.yml, as plain processes. */
class ServersIT {
    @TempDir
    Path folder;

    private Child worker(Api api, String fidelity) throws IOException {
        Map<String, String> environment = new HashMap<>(api.environment());
        environment.put("NODE", fidelity);
        return Child.winnow(folder, environment, "worker", "--slots", fidelity + "=2", "--work", fidelity);
    }

    @Test
    void eachWorkerGetsOnlyTheJobsOfItsFidelity() throws Exception {
        Path ledger = folder.resolve("ledger");
        Study study = new Study("echo $WINNOW_FIDELITY on $NODE >> '" + ledger + "'\n" + Study.FORRESTER)
                .pool("default")
                .stop("target: -5.96, cost: 30");
        try (PostgresServer postgres = new PostgresServer(folder.resolve("postgres"));
                RabbitServer rabbit = new RabbitServer(folder.resolve("rabbit"));
                Served served = Served.start(
                        folder.resolve("data"),
                        Map.of("WINNOW_DATABASE_URL", postgres.url(), "WINNOW_BROKER_URL", rabbit.url()),
                        "--port",
                        0);
                Child high = worker(served.api(), "high");
                Child low = worker(served.api(), "low")) {
            StudySummary summary = served.api().ended(served.api().submit(study));

            assertThat(summary.stopReason()).isEqualTo(StopReason.TARGET);
            assertThat(Files.readAllLines(ledger).stream()
                            .collect(Collectors.groupingBy(line -> line, Collectors.summingInt(line -> 1))))
                    .containsOnly(
                            entry("high on high", summary.evaluations().get("high")),
                            entry("low on low", summary.evaluations().get("low")));
            assertThat(high.err()).contains("(high)").doesNotContain("(low)");
            assertThat(low.err()).contains("(low)").doesNotContain("(high)");
            assertThat(folder.resolve("data/postgres")).doesNotExist();
            try (HandWorker inspector = new HandWorker(served.api(), "default")) {
                for (String queue : List.of("winnow.default.high", "winnow.default.low")) {
                    assertThat(inspector.channel().consumerCount(queue)).isEqualTo(1);
                }
                assertThatThrownBy(() ->
                                inspector.channel().queueDeclare("winnow.default.high", false, false, false, null))
                        .rootCause()
                        .hasMessageContaining("inequivalent arg 'durable'");
            }
        }
    }
}
