package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudySummary;
import io.winnow.model.work.Broker;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Served;
import io.winnow.system.harness.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One {@code serve} with its embedded broker, as a user without root offers it to a cluster. */
class TlsIT {
    @TempDir
    Path folder;

    @Test
    void aWorkerReachesTheApiAndTheEmbeddedBrokerOverTlsAndNoSecretLeaks() throws Exception {
        Child.require(Files.isExecutable(Path.of("/usr/bin/openssl")), "openssl");
        String request =
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost"
                        + " -addext subjectAltName=DNS:localhost -keyout key.pem -out cert.pem";
        new Child(folder, Map.of(), List.of(request.split(" "))).ends(0);
        Path study = new Study("env; ps -eww -o args\n" + Study.FORRESTER)
                .pool("default")
                .writeTo(folder.resolve("study"));
        int brokerPort = Child.freePort();

        try (Served served = Served.start(
                folder.resolve("data"),
                Map.of(),
                "--port",
                0,
                "--advertise",
                "localhost",
                "--broker-port",
                brokerPort,
                "--tls-cert",
                "cert.pem",
                "--tls-key",
                "key.pem")) {
            assertThat(served.api().url()).startsWith("https://localhost:");
            try (Child untrusting = Child.winnow(folder, served.api().environment(), "token", "list")) {
                assertThat(untrusting.ends(1).err()).contains("WINNOW_CA_FILE");
            }
            assertThatThrownBy(() -> Broker.connect(Broker.address("amqps://localhost:" + brokerPort), "test"))
                    .hasMessageContaining("certification path");

            Map<String, String> trusting = new HashMap<>(served.api().environment());
            trusting.put("WINNOW_CA_FILE", "cert.pem");
            try (Child worker = Child.winnow(folder, trusting, "worker", "--slots", "low=2,high=2", "--work", "work");
                    Child submit = Child.winnow(folder, trusting, "submit", study, "--wait", "--json")) {
                assertThat(submit.ends(0).json(StudySummary.class).best()).isNotNull();

                Path run = Disk.list(folder.resolve("work/worker-1/runs")).get(0);
                String seen = Files.readString(run.resolve("winnow.log"))
                        + worker.err()
                        + served.process().err()
                        + Files.readString(folder.resolve("data/winnow.log"));
                assertThat(seen)
                        .contains("WINNOW_VAR_x")
                        .doesNotContain(
                                served.api().token(),
                                Files.readString(folder.resolve("data/postgres/password"))
                                        .strip(),
                                "amqps://winnow:");
            }
        }
    }
}
