package io.winnow.system.harness;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A private RabbitMQ node on loopback, from Debian's package or from the folder that {@code -Drabbitmq.bin} names. */
public final class RabbitServer implements AutoCloseable {
    private static final Path PROGRAMS = Path.of(System.getProperty("rabbitmq.bin", "/usr/lib/rabbitmq/bin"));
    private static final Path SERVER = PROGRAMS.resolve("rabbitmq-server");

    private final Path folder;
    private final int port = Child.freePort();
    private final String password = UUID.randomUUID().toString();
    private final Map<String, String> environment = new HashMap<>();
    private final Child portMapper;
    private Child server;

    /** @param settings further lines of rabbitmq.conf */
    public RabbitServer(Path folder, String... settings) throws IOException {
        Child.require(Files.isExecutable(SERVER), "Debian's rabbitmq-server package");
        this.folder = Files.createDirectories(folder);
        Files.writeString(
                folder.resolve("rabbitmq.conf"), """
                listeners.tcp.1 = 127.0.0.1:%d
                default_user = winnow
                default_pass = %s
                """.formatted(port, password) + String.join("\n", settings) + "\n");
        // consumer_timeout is checked at this interval, which is a minute by default.
        Files.writeString(folder.resolve("advanced.config"), "[{rabbit, [{channel_tick_interval, 1000}]}].\n");
        Files.writeString(folder.resolve("plugins"), "[].\n");
        Map.of(
                        "HOME", "",
                        "RABBITMQ_CONF_ENV_FILE", "env.conf",
                        "RABBITMQ_CONFIG_FILE", "rabbitmq.conf",
                        "RABBITMQ_ADVANCED_CONFIG_FILE", "advanced.config",
                        "RABBITMQ_MNESIA_BASE", "mnesia",
                        "RABBITMQ_LOG_BASE", "log",
                        "RABBITMQ_ENABLED_PLUGINS_FILE", "plugins",
                        "RABBITMQ_PID_FILE", "pid")
                .forEach((name, file) ->
                        environment.put(name, folder.resolve(file).toString()));
        environment.putAll(
                Map.of(
                        "RABBITMQ_NODENAME", "winnow@localhost",
                        "RABBITMQ_DIST_PORT", "" + Child.freePort(),
                        "ERL_EPMD_PORT", "" + Child.freePort(),
                        "ERL_EPMD_ADDRESS", "127.0.0.1",
                        "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS",
                                "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none"));
        // The server's own Erlang may lie beside it.
        environment.put("PATH", PROGRAMS + ":" + System.getenv("PATH"));
        portMapper = new Child(folder, environment, List.of("env", "epmd"));
        start();
    }

    public void start() throws IOException {
        server = new Child(folder, environment, List.of(SERVER.toString()));
        server.says("completed with");
    }

    public void kill() {
        await().until(() -> {
            List<ProcessHandle> left = server.family();
            left.forEach(ProcessHandle::destroyForcibly);
            return left.isEmpty();
        });
    }

    public void control(String... arguments) throws IOException, InterruptedException {
        List<String> line =
                new ArrayList<>(List.of(PROGRAMS.resolve("rabbitmqctl").toString()));
        line.addAll(List.of(arguments));
        new Child(folder, environment, line).ends(0);
    }

    public int port() {
        return port;
    }

    public String url(int throughPort) {
        return "amqp://winnow:" + password + "@127.0.0.1:" + throughPort;
    }

    public String url() {
        return url(port);
    }

    @Override
    public void close() {
        kill();
        portMapper.close();
    }
}
