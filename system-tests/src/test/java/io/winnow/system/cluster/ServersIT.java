package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import com.rabbitmq.client.Connection;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import io.winnow.model.text.Secrets;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Broker;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.HandWorker;
import io.winnow.system.harness.PostgresServer;
import io.winnow.system.harness.RabbitServer;
import io.winnow.system.harness.Relay;
import io.winnow.system.harness.Served;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The deployment of docker-compose.yml, as plain processes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServersIT {
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final String workerToken = Secrets.generate();
    private final Map<String, Child> workers = new HashMap<>();
    private Path folder;
    private PostgresServer postgres;
    private RabbitServer rabbit;
    private Api api;

    private <T extends AutoCloseable> T keep(T part) {
        running.push(part);
        return part;
    }

    private Served serve(String data, String database) throws IOException {
        return Served.start(
                folder.resolve(data),
                Map.of(
                        "WINNOW_DATABASE_URL",
                        database,
                        "WINNOW_BROKER_URL",
                        rabbit.url(),
                        "WINNOW_WORKER_TOKEN",
                        workerToken),
                "--port",
                0);
    }

    @BeforeAll
    void start(@TempDir Path shared) throws Exception {
        folder = shared;
        postgres = keep(new PostgresServer(folder.resolve("postgres")));
        rabbit = keep(new RabbitServer(folder.resolve("rabbit")));
        api = keep(serve("data", postgres.url())).api();
        for (String fidelity : List.of("high", "low")) {
            Map<String, String> environment =
                    Map.of("WINNOW_SERVER", api.url(), "WINNOW_TOKEN", workerToken, "NODE", fidelity);
            workers.put(
                    fidelity,
                    keep(Child.winnow(folder, environment, "worker", "--slots", fidelity + "=2", "--work", fidelity)));
        }
    }

    @AfterAll
    void stop() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    private void sql(String statement) throws Exception {
        postgres.run("psql", "-d", "postgres", "-c", statement).ends(0);
    }

    private static Study study(String solver) {
        return new Study(solver + Study.FORRESTER).pool("default");
    }

    @Test
    void eachWorkerGetsOnlyTheJobsOfItsFidelity() throws Exception {
        Path ledger = folder.resolve("ledger");
        Study study =
                study("echo $WINNOW_FIDELITY on $NODE >> '" + ledger + "'\n").stop("target: -5.96, cost: 30");

        StudySummary summary = api.ended(api.submit(study));

        assertThat(summary.stopReason()).isEqualTo(StopReason.TARGET);
        assertThat(Files.readAllLines(ledger).stream()
                        .collect(Collectors.groupingBy(line -> line, Collectors.summingInt(line -> 1))))
                .containsOnly(
                        entry("high on high", summary.evaluations().get("high")),
                        entry("low on low", summary.evaluations().get("low")));
        assertThat(workers.get("high").err()).contains("(high)").doesNotContain("(low)");
        assertThat(workers.get("low").err()).contains("(low)").doesNotContain("(high)");
        assertThat(folder.resolve("data/postgres")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"high", "low"})
    void eachFidelityHasADurableQueue(String fidelity) throws Exception {
        api.ended(api.submit(study("")));
        try (Connection connection = Broker.connect(Broker.address(rabbit.url()), "test")) {
            assertThatThrownBy(() -> connection
                            .createChannel()
                            .queueDeclare("winnow.default." + fidelity, false, false, false, null))
                    .rootCause()
                    .hasMessageContaining("inequivalent arg 'durable'");
        }
    }

    @Test
    void aPlanningErrorStopsItsStudyAloneAndResumeCarriesOn() throws Exception {
        Path go = folder.resolve("go");
        Study study = study("until [ -e '" + go + "' ]; do sleep 0.1; done\n").stop("iterations: 2");
        UUID damaged = api.submit(study);
        UUID sound = api.submit(study);
        await().atMost(Child.PATIENCE).until(() -> !api.history(damaged).isEmpty());
        sql("update iteration set reasons = '!' || reasons where study_id = '" + damaged + "'");
        Files.createFile(go);

        assertThat(api.ended(damaged).error()).startsWith("Planning failed");
        assertThat(api.ended(sound).state()).isEqualTo(StudyState.COMPLETED);

        sql("update iteration set reasons = substr(reasons, 2) where study_id = '" + damaged + "'");
        Child.winnow(folder, api.environment(), "resume", damaged).ends(0);

        assertThat(api.ended(damaged).state()).isEqualTo(StudyState.COMPLETED);
        assertThat(api.history(damaged)).isEqualTo(api.history(sound));
    }

    @Test
    void aDumpRestoresAStudyInMidRunWhichThenEnds() throws Exception {
        Study study = new Study(Study.FORRESTER).stop("iterations: 1");
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            worker.succeed(worker.claim(worker.next("high")), -99);
        }

        postgres.run("pg_dump", "--format=custom", "--file=winnow.dump", "postgres")
                .ends(0);
        postgres.run("createdb", "restored").ends(0);
        postgres.run("pg_restore", "--no-owner", "--dbname=restored", "winnow.dump")
                .ends(0);

        try (Served restored = serve("restored", postgres.url(postgres.port(), "restored"))) {
            Api oldToken = new Api(restored.api().url(), api.token());
            assertThat(oldToken.history(id)).isEqualTo(api.history(id));
            // The first coordinator shares the broker here, and must not publish the same jobs.
            sql("update evaluation set state = 'CANCELLED' where study_id = '" + id
                    + "'; update study set state = 'COMPLETED' where id = '" + id + "'");
            try (Child worker = Child.winnow(
                    folder, oldToken.environment(), "worker", "--pool", study.pool(), "--slots", "low=2,high=2")) {
                StudySummary summary = oldToken.ended(id);
                assertThat(summary.iterations()).isEqualTo(1);
                assertThat(summary.best().outputs()).containsEntry("y", -99.0);
            }
        }
    }

    @Test
    void aCoordinatorFindsThePrimaryAndNamesABrokerThatIsAwayOrBlocked() throws Exception {
        postgres.run("createdb", "late").ends(0);
        postgres.run("pg_basebackup", "-D", "standby", "-R", "--no-sync", "--checkpoint=fast")
                .ends(0);
        int standbyPort = Child.freePort();
        String database = postgres.url(Child.freePort(), "late")
                .replace("/late", ",127.0.0.1:" + standbyPort + ",127.0.0.1:" + postgres.port() + "/late");
        try (Child standby =
                        postgres.run("postgres", "-D", "standby", "-h", "127.0.0.1", "-p", "" + standbyPort, "-k", "");
                Relay relay = new Relay(rabbit.port())) {
            standby.says("ready to accept read");
            relay.mode(Relay.Mode.DOWN);
            try (Served served = Served.start(
                    folder.resolve("late"),
                    Map.of("WINNOW_DATABASE_URL", database, "WINNOW_BROKER_URL", rabbit.url(relay.port())),
                    "--port",
                    0)) {
                Study study = new Study(Study.FORRESTER);
                UUID id = served.api().submit(study);
                assertThat(served.process().err()).contains("Starting without it");
                awaitReason(served, id, "the broker is out of reach");

                rabbit.control("set_disk_free_limit", "1000000GB");
                try {
                    relay.mode(Relay.Mode.OPEN);
                    awaitReason(served, id, "the broker is blocked, because it is low on disk");
                } finally {
                    rabbit.control("set_disk_free_limit", "1MB");
                }

                awaitReason(served, id, "no worker has");
                try (HandWorker worker = new HandWorker(served.api(), study.pool())) {
                    assertThat(worker.next("high").study()).isEqualTo(id);
                }
                assertThat(folder.resolve("late/winnow.log")).content().contains("out of reach", "low on disk");
            }
        }
    }

    private static void awaitReason(Served served, UUID study, String words) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(() ->
                        assertThat(served.api().summary(study).waiting()).anyMatch(reason -> reason.contains(words)));
    }

    @Test
    void aWrongPasswordOrVirtualHostOfTheBrokerStopsTheStart() throws Exception {
        Map<String, String> refusals = Map.of(
                rabbit.url().replace("@", "x@"), "Login was refused", rabbit.url() + "/typo", "vhost typo not found");
        for (Map.Entry<String, String> wrong : refusals.entrySet()) {
            try (Child serve = Child.winnow(
                    folder, Map.of("WINNOW_BROKER_URL", wrong.getKey()), "serve", "--data", "wrong", "--port", 0)) {
                assertThat(serve.ends(1).err()).contains(wrong.getValue()).hasLineCount(1);
            }
        }
    }

    @Test
    void noTokenIsStoredAsItIs() throws Exception {
        String dump = postgres.run("pg_dump", "postgres").ends(0).out();

        assertThat(dump).contains(Sha256.of(api.token())).doesNotContain(api.token(), workerToken);
    }
}
