package io.winnow.cli.hosting;

import io.winnow.model.text.Causes;
import io.winnow.model.work.Broker;
import io.winnow.service.Coordinator;
import io.winnow.service.runtime.Database;
import io.winnow.service.runtime.Settings;
import io.winnow.worker.client.ApiClient;
import io.winnow.worker.command.BadInput;
import io.winnow.worker.command.Commands;
import io.winnow.worker.command.Environment;
import io.winnow.worker.disk.Disk;
import io.winnow.worker.disk.FolderLock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.regex.Pattern;

/** A coordinator on this machine, with its data folder and whichever embedded servers it needs. */
public final class Host implements AutoCloseable {
    private static final Pattern TOKEN = Pattern.compile("\\p{Graph}{20,200}");

    private final Path folder;
    private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
    private String url = "";
    private String token = "";

    private Host(Path folder) {
        this.folder = folder;
    }

    public static Host start(Path folder, int port, HostOptions options) throws IOException, InterruptedException {
        Host host = new Host(folder);
        try {
            host.open(port, options);
            Commands.checkSignal();
            return host;
        } catch (IOException | InterruptedException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    private void open(int port, HostOptions options) throws IOException {
        Duration lease = options.lease();
        int retries = options.retries();
        Optional<Database> database = Environment.setting("WINNOW_DATABASE_URL")
                .map(given -> BadInput.check("WINNOW_DATABASE_URL", () -> Database.parse(given)));
        Optional<String> broker = Environment.setting("WINNOW_BROKER_URL");
        broker.ifPresent(given -> BadInput.check("WINNOW_BROKER_URL", () -> Broker.address(given)));
        lock();
        Ports.check(options.host, port);
        if (Commands.stderrIsTerminal()) {
            Commands.say("Starting, with data in " + folder);
        }
        LogFile.open(logFile());
        token = adminToken();

        Path root = folder.toRealPath();
        CompletableFuture<String> brokerUrl = broker.map(CompletableFuture::completedFuture)
                .orElseGet(
                        () -> CompletableFuture.supplyAsync(() -> startBroker(root), task -> new Thread(task).start()));
        Database store;
        try {
            store = database.isPresent()
                    ? database.get()
                    : keep(new EmbeddedPostgres(root.resolve("postgres"))).database();
        } finally {
            brokerUrl.exceptionally(thrown -> "").join();
        }
        Coordinator coordinator = keep(Coordinator.start(
                new Settings(root, options.host, port, store, brokerUrl.join(), token, lease, retries)));
        InetAddress address = InetAddress.getByName(options.host);
        String name = address.isAnyLocalAddress() ? "127.0.0.1" : options.host;
        url = "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + coordinator.port();
    }

    private void lock() throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        keep(FolderLock.tryLock(folder)
                .orElseThrow(() -> new IOException("The data folder " + folder + " is in use by another Winnow.")));
    }

    private String adminToken() throws IOException {
        Optional<String> given = Environment.setting("WINNOW_ADMIN_TOKEN");
        if (given.isPresent() && !TOKEN.matcher(given.get()).matches()) {
            throw new BadInput("WINNOW_ADMIN_TOKEN must be 20 to 200 characters, with no spaces.");
        }
        if (given.isPresent()) {
            Files.deleteIfExists(tokenFile());
        }
        String found = Disk.readOrCreate(tokenFile(), () -> given.orElseGet(Secrets::generate));
        if (!TOKEN.matcher(found).matches()) {
            throw new BadInput(tokenFile() + " does not hold a token. Delete it to have a new one made.");
        }
        return found;
    }

    private String startBroker(Path root) {
        try {
            return keep(new EmbeddedBroker(root.resolve("broker"))).url();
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
        return new ApiClient(url, token);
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
