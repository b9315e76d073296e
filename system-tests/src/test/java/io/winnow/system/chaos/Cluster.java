package io.winnow.system.chaos;

import static org.awaitility.Awaitility.await;

import com.rabbitmq.client.Connection;
import io.winnow.client.http.ApiClient;
import io.winnow.model.text.Durations;
import io.winnow.model.text.Secrets;
import io.winnow.model.work.Broker;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.PostgresServer;
import io.winnow.system.harness.RabbitServer;
import io.winnow.system.harness.Relay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** PostgreSQL, RabbitMQ, two coordinators and three workers as real processes, with a relay on every link. */
final class Cluster implements AutoCloseable {
    static final Duration LEASE = Duration.ofSeconds(12);
    static final Duration CONSUMER_TIMEOUT = Duration.ofSeconds(4);

    /** The worker whose disk is small and can be filled. Its disk is in memory and ends with it, so it is never killed. */
    static final int CRAMPED = 2;

    final Path folder;
    final PostgresServer postgres;
    final RabbitServer rabbit;
    final Child[] coordinators = new Child[2];
    final Child[] workers = new Child[3];
    final List<Relay> apiRelays = new ArrayList<>();
    final List<Relay> serverRelays = new ArrayList<>();
    final List<Child> everStarted = new ArrayList<>();

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final int[] ports = {Child.freePort(), Child.freePort()};
    private final String token = Secrets.generate();

    Cluster(Path folder) throws Exception {
        this.folder = folder;
        try {
            postgres = keep(new PostgresServer(folder.resolve("postgres")));
            rabbit = keep(
                    new RabbitServer(folder.resolve("rabbit"), "consumer_timeout = " + CONSUMER_TIMEOUT.toMillis()));
            serverRelays.addAll(List.of(keep(new Relay(postgres.port())), keep(new Relay(rabbit.port()))));
            for (int port : ports) {
                apiRelays.add(keep(new Relay(port)));
            }
            supervise();
            awaitCoordinators();
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
        running.push(part);
        return part;
    }

    /** Starts whatever is not running, as systemd would. */
    void supervise() throws IOException {
        for (int i = 0; i < coordinators.length; i++) {
            if (coordinators[i] == null || !coordinators[i].alive()) {
                Map<String, String> environment = Map.of(
                        "WINNOW_DATABASE_URL",
                        postgres.url(serverRelays.get(0).port(), "postgres"),
                        "WINNOW_BROKER_URL",
                        rabbit.url(serverRelays.get(1).port()),
                        "WINNOW_ADMIN_TOKEN",
                        token,
                        "WINNOW_JAVA_OPTIONS",
                        "-XX:TieredStopAtLevel=1");
                coordinators[i] = keep(Child.winnow(
                        folder,
                        environment,
                        "serve",
                        "--data",
                        "coordinator" + i,
                        "--port",
                        ports[i],
                        "--lease",
                        Durations.format(LEASE),
                        "--retries",
                        20));
            }
        }
        for (int i = 0; i < workers.length; i++) {
            if (workers[i] == null || !workers[i].alive()) {
                workers[i] = startWorker("node" + i, i);
            }
        }
    }

    Child startWorker(String node, int index) throws IOException {
        Path work = Files.createDirectories(folder.resolve(node));
        String servers = apiRelays.get(index % 2).url() + ","
                + apiRelays.get((index + 1) % 2).url();
        List<String> line = new ArrayList<>();
        if (index == CRAMPED) {
            line.addAll(List.of(
                    "unshare",
                    "-Urm",
                    "sh",
                    "-c",
                    "mount -t tmpfs -o size=8m winnow \"$0\" && exec \"$@\"",
                    work.toString()));
        }
        line.addAll(List.of(
                Child.ROOT.resolve("winnow").toString(),
                "worker",
                "--slots",
                "high=2,low=2",
                "--work",
                work.toString(),
                "--keep",
                "0s",
                "--min-free",
                "1M"));
        Child worker =
                keep(new Child(folder, Map.of("WINNOW_SERVER", servers, "WINNOW_TOKEN", token, "NODE", node), line));
        everStarted.add(worker);
        return worker;
    }

    /** A path in a worker's folder, as that worker sees it. */
    Path inside(int worker, String path) {
        return Path.of("/proc/" + workers[worker].pid() + "/root"
                + folder.resolve("node" + worker).resolve(path));
    }

    void awaitCoordinators() {
        await().atMost(Child.PATIENCE).pollInSameThread().until(() -> {
            supervise();
            return coordinators[0].err().contains("serving at")
                    && coordinators[1].err().contains("serving at");
        });
    }

    ApiClient client() {
        return new ApiClient("127.0.0.1:" + ports[0] + ",127.0.0.1:" + ports[1], token);
    }

    Connection broker() throws IOException {
        return Broker.connect(Broker.address(rabbit.url()), "chaos");
    }

    @Override
    public void close() throws IOException {
        while (!running.isEmpty()) {
            try {
                running.pop().close();
            } catch (Exception e) {
                throw new IOException(e);
            }
        }
    }
}
