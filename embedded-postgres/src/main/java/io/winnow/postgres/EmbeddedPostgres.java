package io.winnow.postgres;

import io.winnow.client.command.Commands;
import io.winnow.client.disk.Disk;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Secrets;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real PostgreSQL in the data folder: on loopback, behind a password, and with every commit on disk. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final String USER = "winnow";
    private static final int WATCH_SECONDS = 3;
    private static final String DATA = "data";
    private static final String PID_FILE = "postmaster.pid";
    private static final String EVICTED = "taken over";

    /**
     * A server that finds another's pid in its file shuts down at once, and deletes the file. It looks when a minute has
     * passed, and may sleep for a minute more before it notices that.
     */
    private static final int EVICTION_SECONDS = 130;

    private static final long WAL_SEGMENT_BYTES = 16L << 20;

    /** Waits for this JVM's end of a pipe to close, and then asks the server for a fast shutdown. */
    private static final String WATCHDOG = "trap '' HUP INT TERM; read -r line; kill -s INT \"$1\"";

    private final PostgresPrograms programs;
    private final Path data;
    private final String password;
    private final int port;
    private String lastFailure = "";
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    private final BooleanSupplier folderHeld;
    private volatile @Nullable Process watchdog;
    private volatile @Nullable ProcessHandle server;

    /** In a folder that no other process knows. */
    public EmbeddedPostgres(Path folder) throws IOException {
        this(folder, () -> true);
    }

    /**
     * The caller holds the lock of the data folder, so a server that still runs in it is an orphan.
     *
     * @param folderHeld whether that is still so, which is asked before each start and stop
     */
    public EmbeddedPostgres(Path folder, BooleanSupplier folderHeld) throws IOException {
        this.folderHeld = folderHeld;
        Files.createDirectories(folder);
        programs = new PostgresPrograms(folder);
        data = folder.resolve(DATA);
        Path passwordFile = folder.resolve("password");
        password = Disk.readOrCreate(passwordFile, Secrets::generate);
        if (!Files.isDirectory(data)) {
            create(folder, passwordFile);
        }
        awaitEviction();
        stop();
        // A copy or a restore may have widened the mode, which PostgreSQL refuses.
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
            port = free.getLocalPort();
        }
        start();
        var unused = watch.scheduleWithFixedDelay(this::restartIfDead, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
    }

    /** Whether a server was started in the folder and has not ended in good order, on whichever host. */
    public static boolean mayBeRunning(Path folder) {
        return Files.exists(folder.resolve(DATA).resolve(PID_FILE));
    }

    /** Tells a server that another host may have left running to end. The next start waits for that. */
    public static void evict(Path folder) throws IOException {
        if (mayBeRunning(folder)) {
            Files.writeString(folder.resolve(DATA).resolve(PID_FILE), EVICTED + "\n");
        }
    }

    private void awaitEviction() throws IOException {
        for (int second = 0; second < EVICTION_SECONDS && pidLine().equals(EVICTED); second++) {
            if (second == 0) {
                Commands.say("The other host's PostgreSQL may still be running. Waiting up to " + EVICTION_SECONDS
                        + " s for it to end.");
            }
            try {
                Thread.sleep(1000);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
    }

    private void requireFolder() throws IOException {
        if (!folderHeld.getAsBoolean()) {
            throw new IOException(data + " is now another Winnow's.");
        }
    }

    private void start() throws IOException {
        requireFolder();
        Files.deleteIfExists(data.resolve(PID_FILE));
        Path log = data.resolveSibling("postgres.log");
        try {
            programs.run(
                    "pg_ctl",
                    "start",
                    "-D",
                    data.toString(),
                    "-l",
                    log.toString(),
                    "-w",
                    "-t",
                    "600",
                    "-o",
                    "-p " + port + " -h " + HOST
                            + " -c unix_socket_directories= -c fsync=on -c synchronous_commit=on -c jit=off");
        } catch (IOException e) {
            if (data.toFile().getUsableSpace() < WAL_SEGMENT_BYTES || !Disk.hasRoom(data.resolve(".."))) {
                throw new IOException("The embedded PostgreSQL cannot start while the disk of " + data
                        + " is full or cannot be written.");
            }
            throw new IOException("The embedded PostgreSQL did not start. Its log is " + log + ". " + e.getMessage());
        }
        ProcessHandle started = postmaster().orElseThrow();
        server = started;
        watchdog = new ProcessBuilder("sh", "-c", WATCHDOG, "winnow", Long.toString(started.pid())).start();
    }

    /** Login nodes kill processes that they find too large or too old. */
    private synchronized void restartIfDead() {
        try {
            if (!watch.isShutdown() && ownServer().isEmpty()) {
                stopWatchdog();
                start();
                lastFailure = "";
            }
        } catch (IOException | RuntimeException e) {
            if (!Causes.of(e).equals(lastFailure)) {
                lastFailure = Causes.of(e);
                Commands.say(lastFailure);
            }
        }
    }

    /** Not by the pid on file, which may be gone while the server runs. */
    private Optional<ProcessHandle> ownServer() {
        return Optional.ofNullable(server).filter(ProcessHandle::isAlive).filter(this::worksInData);
    }

    /** Ends the server before it can write again. Any gentler way has it write a checkpoint, or delete the pid file. */
    public void kill() {
        stopWatchdog();
        Optional.ofNullable(server).filter(ProcessHandle::isAlive).ifPresent(process -> {
            List<ProcessHandle> backends = process.descendants().toList();
            process.destroyForcibly();
            backends.forEach(ProcessHandle::destroyForcibly);
        });
    }

    private void stopWatchdog() {
        Process process = watchdog;
        if (process != null) {
            process.toHandle().destroyForcibly();
            process.onExit().join();
        }
    }

    /** In a folder of its own first, so that a start which is killed leaves no half of a database. */
    private void create(Path folder, Path passwordFile) throws IOException {
        Path draft = Files.createTempDirectory(folder, "data-draft");
        programs.run(
                "initdb",
                "-D",
                draft.toString(),
                "-U",
                USER,
                "--pwfile",
                passwordFile.toString(),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C");
        Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
    }

    private String pidLine() throws IOException {
        try (Stream<String> lines = Files.lines(data.resolve(PID_FILE), StandardCharsets.ISO_8859_1)) {
            return lines.findFirst().orElse("");
        } catch (NoSuchFileException e) {
            return "";
        }
    }

    private Optional<ProcessHandle> postmaster() throws IOException {
        return Optional.of(pidLine())
                .filter(pid -> pid.matches("\\d{1,9}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(this::worksInData);
    }

    /** The pid on file may have gone to another process, or the folder be a copy of one whose server is running. */
    private boolean worksInData(ProcessHandle process) {
        try {
            return Files.isSameFile(Path.of("/proc", Long.toString(process.pid()), "cwd"), data);
        } catch (IOException e) {
            return !Files.isDirectory(Path.of("/proc/self"))
                    && process.info().commandLine().orElse("").contains(data.toString());
        }
    }

    private void stop() throws IOException {
        requireFolder();
        try {
            if (postmaster().isPresent()) {
                programs.run("pg_ctl", "stop", "-D", data.toString(), "-m", "fast", "-w");
            }
        } catch (IOException e) {
            // It may have been on its way down already.
            if (postmaster().isPresent()) {
                throw e;
            }
        }
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://" + HOST + ":" + port + "/postgres";
    }

    public String user() {
        return USER;
    }

    public String password() {
        return password;
    }

    @Override
    public synchronized void close() throws IOException {
        watch.shutdown();
        stopWatchdog();
        Optional<ProcessHandle> running = postmaster();
        stop();
        // It is init's child, and stays in process listings until init has noticed its end.
        running.ifPresent(process ->
                process.onExit().completeOnTimeout(process, 3, TimeUnit.SECONDS).join());
    }
}
