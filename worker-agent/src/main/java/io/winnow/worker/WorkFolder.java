package io.winnow.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Environment;
import io.winnow.client.disk.Disk;
import io.winnow.client.disk.FolderLock;
import io.winnow.client.disk.FolderLock.State;
import io.winnow.model.text.Secrets;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Registration;
import io.winnow.model.work.WorkerFeatures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A worker's place on disk, which gives it its identity. Workers that are given the same folder each take the first
 * free numbered one inside it, so a restarted worker finds what a dead one left.
 *
 * @param key a secret that shows the coordinator whose folder this is
 * @param tenure stands for this one process's hold on the folder
 */
record WorkFolder(Path root, String key, UUID worker, UUID tenure, FolderLock lock) implements AutoCloseable {
    private static final String PREFIX = "worker-";
    private static final String FOR_JOBS = PREFIX + "jobs";
    private static final String KEY = "key";
    private static final String SPOOL = "spool";
    private static final String DRAIN = "drain";
    private static final int TAG_LENGTH = 8;
    private static final Duration HANDOVER = Duration.ofSeconds(15);

    static WorkFolder take(Path shared) throws IOException {
        FolderLock.mark(shared);
        for (int number = 1; ; number++) {
            Optional<WorkFolder> folder =
                    tryTake(shared.toAbsolutePath().normalize().resolve(PREFIX + number), false);
            if (folder.isPresent()) {
                return folder.get();
            }
        }
    }

    /** A worker that submits jobs must come back to the same folder, so it waits for one that is still ending. */
    static WorkFolder takeForJobs(Path shared, boolean takeOver) throws IOException {
        FolderLock.mark(shared);
        Path root = shared.toAbsolutePath().normalize().resolve(FOR_JOBS);
        for (Instant limit = Instant.now().plus(HANDOVER);
                Instant.now().isBefore(limit) && !Thread.currentThread().isInterrupted(); ) {
            Optional<WorkFolder> folder = tryTake(root, takeOver);
            if (folder.isPresent()) {
                return folder.get();
            }
            LockSupport.parkNanos(HANDOVER.toNanos() / 100);
        }
        throw new BadInput("Another worker submits jobs from " + shared + FolderLock.refusal(root, takeOver)
                + " To run both, give this one another --work.");
    }

    static Optional<WorkFolder> tryTake(Path root, boolean takeOver) throws IOException {
        Optional<FolderLock> lock = FolderLock.tryLock(root, takeOver);
        if (lock.isEmpty()) {
            return Optional.empty();
        }
        String key = Disk.readOrCreate(root.resolve(KEY), Secrets::generate);
        UUID worker = UUID.nameUUIDFromBytes(Sha256.of(key).getBytes(UTF_8));
        WorkFolder folder = new WorkFolder(root, key, worker, UUID.randomUUID(), lock.get());
        for (Path part : List.of(folder.spool(), folder.cache(), folder.runs())) {
            Files.createDirectories(part);
        }
        Files.deleteIfExists(root.resolve(DRAIN));
        return Optional.of(folder);
    }

    /** One with jobs is left to a worker that can follow them. */
    List<Path> siblingsWithoutJobs() throws IOException {
        return roots(requireNonNull(root.getParent())).stream()
                .filter(other -> !other.equals(root) && !holdsAny(other.resolve("jobs")))
                .toList();
    }

    private static List<Path> roots(Path shared) throws IOException {
        return Files.isDirectory(shared)
                ? Disk.list(shared).stream()
                        .filter(root -> root.getFileName().toString().startsWith(PREFIX) && Files.isDirectory(root))
                        .toList()
                : List.of();
    }

    static boolean isForJobs(Path root) {
        return root.endsWith(FOR_JOBS);
    }

    static List<Path> spooled(Path root) throws IOException {
        return Files.isDirectory(root.resolve(SPOOL)) ? Disk.list(root.resolve(SPOOL)) : List.of();
    }

    /** Has the next worker here be a new one, since the last may yet wake. Reports that are left still need its key. */
    void retire() throws IOException {
        if (!holdsAny(spool())) {
            Files.deleteIfExists(root.resolve(KEY));
        }
    }

    private static boolean holdsAny(Path folder) {
        return requireNonNullElse(folder.toFile().list(), new String[0]).length > 0;
    }

    String name() {
        return Environment.hostName() + "/" + root.getFileName();
    }

    Registration registration(Worker.Settings settings, Set<UUID> held) {
        return new Registration(
                name(),
                key,
                tenure,
                settings.pool(),
                settings.slots(),
                held,
                Registration.PROTOCOL,
                root.endsWith(PREFIX + "jobs") ? WorkerFeatures.ALL_WITH_JOBS : WorkerFeatures.ALL,
                settings.maxRuns());
    }

    /** Asks every worker in the shared folder to drain, and waits until they have ended. Returns how many there were. */
    static int drain(Path shared, Consumer<String> log) throws IOException, InterruptedException {
        List<Path> asked = new ArrayList<>();
        for (Path root : roots(shared)) {
            if (FolderLock.state(root) != State.FREE) {
                Files.write(root.resolve(DRAIN), new byte[0]);
                asked.add(root);
            }
        }
        int drained = 0;
        for (Path root : asked) {
            if (awaitEnd(root)) {
                drained++;
            } else {
                log.accept("The worker in " + root + " is silent on another host, and is not waited for.");
            }
        }
        return drained;
    }

    private static boolean awaitEnd(Path root) throws IOException, InterruptedException {
        while (Files.exists(root.resolve(DRAIN))) {
            State state = FolderLock.state(root);
            if (state == State.FREE) {
                break;
            }
            if (state == State.HELD_ELSEWHERE && FolderLock.silent(root)) {
                return false;
            }
            Thread.sleep(500);
        }
        return true;
    }

    boolean drainAsked() {
        return Files.exists(root.resolve(DRAIN));
    }

    Path spool() {
        return root.resolve(SPOOL);
    }

    Path jobs() {
        return root.resolve("jobs");
    }

    Path cache() {
        return root.resolve("cache");
    }

    Path runs() {
        return root.resolve("runs");
    }

    Path run(Assignment assignment, UUID attempt) {
        return runs().resolve(String.format(
                Locale.ROOT,
                "%s-%04d-%s-%s",
                tag(assignment.study().toString()),
                assignment.evaluation(),
                assignment.fidelity().name(),
                tag(attempt.toString())));
    }

    /** The start of an id, as it stands in a run folder's name. */
    static String tag(String id) {
        return id.substring(0, Math.min(id.length(), TAG_LENGTH));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
