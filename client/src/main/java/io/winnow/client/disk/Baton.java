package io.winnow.client.disk;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;

/**
 * One sight of the empty file whose name says who holds a folder. It changes hands by being renamed, which of several
 * hosts only one can do, on any shared file system, and which needs no free space.
 *
 * @param beat the file's time, which its holder keeps moving
 */
record Baton(Path file, Instant beat, long inode) {
    static final String FOLDER = ".winnow-holder";

    private static final String FREE = "free";

    /** Empty if the folder has none, as those of release 0.1.0 do not. */
    static Optional<Baton> look(Path folder) throws IOException {
        Path home = folder.resolve(FOLDER);
        for (Path vanished = home; ; ) {
            Optional<Path> found = Files.isDirectory(home)
                    ? Disk.list(home).stream()
                            .filter(file -> !file.getFileName().toString().startsWith("."))
                            .min(Comparator.comparing(file -> file.endsWith(FREE)))
                    : Optional.empty();
            if (found.isEmpty()) {
                return Optional.empty();
            }
            Path file = found.get();
            try {
                // NFS answers from its cache unless the file has just been opened.
                FileChannel.open(file).close();
                return Optional.of(
                        new Baton(file, Files.getLastModifiedTime(file).toInstant(), Disk.inode(file)));
            } catch (NoSuchFileException e) {
                if (file.equals(vanished)) {
                    // The listing is stale, or the file changes hands very quickly. Nobody can take it by this name.
                    return Optional.of(new Baton(file, Instant.now(), 0));
                }
                vanished = file;
            }
        }
    }

    /** Makes a free one if there is none. It comes with its folder, since a rename cannot replace one that holds a file. */
    static Baton lookOrMake(Path folder) throws IOException {
        Optional<Baton> found = look(folder);
        if (found.isPresent()) {
            return found.get();
        }
        Path draft = Files.createTempDirectory(folder, FOLDER);
        try {
            Files.createFile(draft.resolve(FREE));
            Files.move(draft, folder.resolve(FOLDER), ATOMIC_MOVE);
        } catch (IOException e) {
            return look(folder).orElseThrow(() -> e);
        } finally {
            Disk.delete(draft);
        }
        return look(folder).orElseThrow(() -> new NoSuchFileException(folder.resolve(FOLDER) + "/" + FREE));
    }

    boolean free() {
        return file.endsWith(FREE);
    }

    Optional<Holder> holder() {
        return Holder.parse(file.getFileName().toString());
    }

    /** Empty if somebody else was first. */
    Optional<Baton> passTo(Holder next) throws IOException {
        Baton taken = new Baton(file.resolveSibling(next.fileName()), beat, inode);
        try {
            Files.move(file, taken.file, ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            // NFS says the same when it has repeated a rename whose answer was lost.
            if (!Files.exists(taken.file)) {
                return Optional.empty();
            }
        }
        // A backup that was unpacked over the folder has brought a second one.
        for (Path other : Disk.list(requireNonNull(file.getParent()))) {
            if (!other.equals(taken.file) && !other.getFileName().toString().startsWith(".")) {
                Files.deleteIfExists(other);
            }
        }
        return Optional.of(taken);
    }

    void touch() throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    }

    void putDown() throws IOException {
        try {
            Files.move(file, file.resolveSibling(FREE), ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            // It was taken over, or the folder is gone.
        }
    }
}
