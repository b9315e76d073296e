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
import io.winnow.service.runtime.DiskSpace;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** A coordinator on this machine, with its data folder and whichever embedded servers it needs. */
public final class Host implements AutoCloseable {
    private static final String POSTGRES = "postgres";

    private final Path folder;
    private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
    private String url = "";
    private String adminToken = "";
    private volatile @Nullable EmbeddedPostgres postgres;
    private boolean tookOver;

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
            boolean full = DiskSpace.nearlyFull(folder)
                    || (Causes.fullDisk(e) && Causes.find(e, SQLException.class).isEmpty());
            host.close();
            if (full && !(e instanceof InterruptedException || e instanceof BadInput)) {
                throw new IOException("The disk of the data folder " + folder + " is full. Make room, and start again. "
                        + Causes.of(e));
            }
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
        FolderLock lock = lock(options.takeOver());
        if (broker.isPresent()) {
            checkBroker(broker.get());
        }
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
            store = database.isPresent() ? database.get() : startDatabase(root, lock);
        } finally {
            // So that it is known, and closed, even if the database failed.
            CompletableFuture.allOf(brokerStart).exceptionally(thrown -> null).join();
        }
        BrokerUrls urls = brokerStart.join();
        Coordinator coordinator = keep(Coordinator.start(new Settings(
                root, exposure.api(), store, urls.own(), urls.workers(), tokens, lease, retries, webhook)));
        url = (exposure.api().tls() == null ? "http://" : "https://") + exposure.urlHost() + ":" + coordinator.port()
                + exposure.api().basePath();
    }

    private static Optional<String> brokerSetting(String name) {
        Optional<String> url = Environment.setting(name);
        url.ifPresent(given -> BadInput.check(name, () -> Broker.address(given)));
        return url;
    }

    /** One that is away does not stop the start, since results must still come in. */
    private static void checkBroker(String url) throws Broker.Misconfigured {
        try {
            Broker.connect(Broker.address(url), "winnow check").abort();
        } catch (Broker.Misconfigured e) {
            throw e;
        } catch (IOException e) {
            Commands.say(e.getMessage() + ". Starting without it; no run can start until it is there.");
        }
    }

    private FolderLock lock(boolean takeOver) throws IOException {
        if (Disk.list(Files.createDirectories(folder)).isEmpty()) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        FolderLock lock = FolderLock.tryLock(folder, takeOver).orElse(null);
        if (lock == null) {
            throw new IOException("The data folder " + folder + " is in use by another Winnow"
                    + FolderLock.refusal(folder, takeOver));
        }
        Path database = folder.resolve(POSTGRES);
        running.push(() -> {
            if (EmbeddedPostgres.mayBeRunning(database)) {
                lock.abandon();
            } else {
                lock.close();
            }
        });
        var unused = lock.lost().thenAccept(news -> {
            Optional.ofNullable(postgres).ifPresent(EmbeddedPostgres::kill);
            Commands.halt(news);
        });
        tookOver = lock.tookOver();
        if (tookOver) {
            EmbeddedPostgres.evict(database);
        }
        return lock;
    }

    private Database startDatabase(Path root, FolderLock lock) throws IOException {
        EmbeddedPostgres server = keep(new EmbeddedPostgres(root.resolve(POSTGRES), lock::confirm));
        postgres = server;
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

    /** Whether the folder was taken from another host, whose worker is then dead too. */
    public boolean tookOver() {
        return tookOver;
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
