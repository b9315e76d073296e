package io.winnow.cli.hosting;

import static java.util.Objects.requireNonNull;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.command.Environment;
import io.winnow.client.disk.Disk;
import io.winnow.client.disk.FolderLock;
import io.winnow.client.http.ApiClient;
import io.winnow.model.api.Role;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Broker;
import io.winnow.postgres.EmbeddedPostgres;
import io.winnow.service.Coordinator;
import io.winnow.service.runtime.Database;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;

/** A coordinator on this machine, with its data folder and whichever embedded servers it needs. */
public final class Host implements AutoCloseable {
    private final Path folder;
    private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
    private String url = "";
    private String adminToken = "";

    private record BrokerUrls(String own, String workers) {}

    private Host(Path folder) {
        this.folder = folder;
    }

    public static Host start(Path folder, Exposure exposure, HostOptions options)
            throws IOException, InterruptedException {
        Host host = new Host(folder);
        try {
            host.open(exposure, options);
            Commands.checkSignal();
            return host;
        } catch (IOException | InterruptedException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    private void open(Exposure exposure, HostOptions options) throws IOException {
        Duration lease = options.lease();
        int retries = options.retries();
        Webhook webhook = options.webhook();
        Optional<Database> database = Environment.setting("WINNOW_DATABASE_URL")
                .map(given -> BadInput.check("WINNOW_DATABASE_URL", () -> Database.parse(given)));
        Optional<String> broker = brokerSetting("WINNOW_BROKER_URL");
        Optional<String> workerBroker = brokerSetting("WINNOW_WORKER_BROKER_URL");
        lock();
        Ports.check(exposure.api().host(), exposure.api().port());
        if (Commands.stderrIsTerminal()) {
            Commands.say("Starting, with data in " + folder);
        }
        LogFile.open(logFile());
        Map<Role, String> tokens = FirstTokens.read(tokenFile());
        adminToken = requireNonNull(tokens.get(Role.ADMIN));

        Path root = folder.toRealPath();
        CompletableFuture<BrokerUrls> brokerStart = broker.isPresent()
                ? CompletableFuture.completedFuture(new BrokerUrls(broker.get(), workerBroker.orElse(broker.get())))
                : CompletableFuture.supplyAsync(() -> startBroker(root, exposure), task -> new Thread(task).start());
        Database store;
        try {
            store = database.isPresent() ? database.get() : startDatabase(root);
        } finally {
            // So that it is known, and closed, even if the database failed.
            CompletableFuture.allOf(brokerStart).exceptionally(thrown -> null).join();
        }
        BrokerUrls urls = brokerStart.join();
        Coordinator coordinator = keep(Coordinator.start(new Settings(
                root, exposure.api(), store, urls.own(), urls.workers(), tokens, lease, retries, webhook)));
        url = (exposure.api().tls() == null ? "http://" : "https://") + exposure.urlHost() + ":" + coordinator.port();
    }

    private static Optional<String> brokerSetting(String name) {
        Optional<String> url = Environment.setting(name);
        url.ifPresent(given -> BadInput.check(name, () -> Broker.address(given)));
        return url;
    }

    private void lock() throws IOException {
        if (Disk.list(Files.createDirectories(folder)).isEmpty()) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        keep(FolderLock.tryLock(folder)
                .orElseThrow(() -> new IOException("The data folder " + folder + " is in use by another Winnow.")));
    }

    private Database startDatabase(Path root) throws IOException {
        EmbeddedPostgres server = keep(new EmbeddedPostgres(root.resolve("postgres")));
        return new Database(server.jdbcUrl(), server.user(), server.password());
    }

    private BrokerUrls startBroker(Path root, Exposure exposure) {
        try {
            EmbeddedBroker broker = keep(new EmbeddedBroker(root.resolve("broker"), exposure));
            return new BrokerUrls(broker.url(), broker.workerUrl());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
        running.push(part);
        return part;
    }

    public String url() {
        return url;
    }

    public ApiClient client() {
        return new ApiClient(url, adminToken);
    }

    public Path tokenFile() {
        return folder.resolve("token");
    }

    public Path logFile() {
        return folder.resolve("winnow.log");
    }

    @Override
    public void close() {
        // The signal that ended the command must not also cut its clean-up short.
        boolean unused = Thread.interrupted();
        while (!running.isEmpty()) {
            try {
                running.pop().close();
            } catch (Exception e) {
                Commands.say("While stopping: " + Causes.of(e));
            }
        }
    }
}
