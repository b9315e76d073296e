package io.winnow.client.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.winnow.client.disk.Holder.Fate;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * One process's hold on a folder. A file lock may reach no further than its own host, so the hold is a {@link Baton}, and
 * the lock serves to keep release 0.1.0 out and to prove that a holder has ended. Whether one on another host lives is
 * seen from its beats, which are compared only with each other, so the hosts' clocks need not agree.
 */
public final class FolderLock implements AutoCloseable {
    /** Also marks the folder as Winnow's own, which never travels with a study. */
    public static final String FILE = ".winnow-lock";

    private static final Duration BEAT = Duration.ofSeconds(2);

    /** A holder that gives no beat in so many looks, which take ten seconds, is silent. */
    private static final int LOOKS = 20;

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

    public enum State {
        FREE,
        HELD,
        /** By a process that this one cannot see, and which may be dead. */
        HELD_ELSEWHERE
    }

    private final Path folder;
    private final FileChannel channel;
    private final Baton baton;
    private final boolean tookOver;
    private final CompletableFuture<String> lost = new CompletableFuture<>();
    private final ScheduledExecutorService beats = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "folder lock");
        thread.setDaemon(true);
        return thread;
    });

    private FolderLock(Path folder, FileChannel channel, Baton baton, boolean tookOver) {
        this.folder = folder;
        this.channel = channel;
        this.baton = baton;
        this.tookOver = tookOver;
    }

    /** Marks a folder that is not itself locked. One with the user's own files in it stays the user's. */
    public static void mark(Path folder) throws IOException {
        if (Disk.list(Files.createDirectories(folder)).isEmpty()) {
            Files.write(folder.resolve(FILE), new byte[0]);
        }
    }

    /**
     * Makes the folder if need be. Empty, with nothing changed, if another process holds it or may do so.
     *
     * @param takeOver to take it from a holder on another host, if that is silent
     */
    public static Optional<FolderLock> tryLock(Path folder, boolean takeOver) throws IOException {
        FileChannel channel = FileChannel.open(Files.createDirectories(folder).resolve(FILE), CREATE, WRITE);
        Optional<FolderLock> lock = Optional.empty();
        try {
            lock = refused(channel) ? Optional.empty() : take(folder, channel, takeOver);
            lock.ifPresent(FolderLock::startBeating);
            return lock;
        } finally {
            if (lock.isEmpty()) {
                channel.close();
            }
        }
    }

    private static boolean refused(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            // This file system has no locks.
            return false;
        }
    }

    private static Optional<FolderLock> take(Path folder, FileChannel channel, boolean takeOver) throws IOException {
        while (true) {
            Baton seen = Baton.lookOrMake(folder);
            Holder self = Holder.here(folder.resolve(FILE), seen.inode());
            Fate fate = fate(seen, self);
            boolean forced = fate == Fate.UNKNOWN && takeOver;
            if (fate == Fate.ENDED || ((forced || fate == Fate.PROBABLY_ENDED) && silent(folder, seen))) {
                return seen.passTo(self).map(baton -> new FolderLock(folder, channel, baton, forced));
            }
            // It may have been put down while it was watched.
            if (Baton.look(folder).filter(Baton::free).isEmpty()) {
                return Optional.empty();
            }
        }
    }

    private static Fate fate(Baton baton, Holder self) {
        return baton.free()
                ? Fate.ENDED
                : baton.holder()
                        .map(holder -> holder.fate(self, baton.beat(), Holder.bootTime()))
                        .orElse(Fate.UNKNOWN);
    }

    /** Not for a folder that this process holds, whose file lock it would drop. */
    public static State state(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve(FILE), CREATE, WRITE)) {
            if (refused(channel)) {
                return State.HELD;
            }
            Optional<Baton> baton = Baton.look(folder);
            if (baton.isEmpty()) {
                return State.FREE;
            }
            return switch (fate(
                    baton.get(), Holder.here(folder.resolve(FILE), baton.get().inode()))) {
                case ENDED -> State.FREE;
                case RUNNING -> State.HELD;
                case PROBABLY_ENDED, UNKNOWN -> State.HELD_ELSEWHERE;
            };
        }
    }

    /** A text that changes with each beat of the folder's holder. Empty if it has none. */
    public static Optional<String> pulse(Path folder) throws IOException {
        return Baton.look(folder).filter(baton -> !baton.free()).map(Baton::toString);
    }

    /** Watches the folder's holder until it shows life, or for ten seconds. */
    public static boolean silent(Path folder) throws IOException {
        Optional<Baton> seen = Baton.look(folder).filter(baton -> !baton.free());
        return seen.isPresent() && silent(folder, seen.get());
    }

    /** Counts looks and not time, so that an outage of the disk, which stops both sides, is no silence. */
    private static boolean silent(Path folder, Baton seen) throws IOException {
        for (int look = 0; look < LOOKS; look++) {
            try {
                Thread.sleep(BETWEEN_LOOKS.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Stopped while waiting for " + folder);
            }
            if (!Baton.look(folder).equals(Optional.of(seen))) {
                return false;
            }
        }
        return true;
    }

    /** The end of a sentence that refuses the folder: where its holder is, and what to do about it. */
    public static String refusal(Path folder, boolean takeOverTried) throws IOException {
        String where = where(folder);
        if (state(folder) != State.HELD_ELSEWHERE) {
            return where + ".";
        }
        return where
                + (takeOverTried
                        ? ". It is still running, so it cannot be taken over. Stop it there."
                        : ". Stop it there. If it is dead, or that host is down, run this again with --take-over.");
    }

    private static String where(Path folder) throws IOException {
        return Baton.look(folder)
                .flatMap(Baton::holder)
                .map(holder -> ", on host " + holder.host() + " (process " + holder.pid() + ")")
                .orElse("");
    }

    private void startBeating() {
        var unused = beats.scheduleWithFixedDelay(this::confirm, 0, BEAT.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Gives a beat, and says whether the folder is still this process's. A disk that is away does not make it another's. */
    public boolean confirm() {
        try {
            try {
                baton.touch();
            } catch (NoSuchFileException e) {
                if (!beats.isShutdown()
                        && Baton.look(folder)
                                .filter(now -> !now.file().equals(baton.file()))
                                .isPresent()) {
                    lost.complete(folder + " was taken over by another Winnow" + where(folder) + ".");
                }
            }
        } catch (IOException e) {
            // The next beat is the retry.
        }
        return !lost.isDone();
    }

    /** Completes, with a sentence that says so, if the folder is taken over while this process is silent. */
    public CompletableFuture<String> lost() {
        return lost;
    }

    /** Whether it was taken from a holder that is not known to have ended. */
    public boolean tookOver() {
        return tookOver;
    }

    /** Leaves the folder as a crash would, so that no other host takes it unasked. */
    public void abandon() throws IOException {
        beats.shutdown();
        channel.close();
    }

    @Override
    public void close() throws IOException {
        beats.shutdown();
        try (channel) {
            baton.putDown();
        }
    }
}
