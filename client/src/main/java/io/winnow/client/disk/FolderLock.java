package io.winnow.client.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** One process's hold on a folder. The system lets go of it when the process dies. */
public final class FolderLock implements AutoCloseable {
    /** Also marks the folder as Winnow's own, which never travels with a study. */
    public static final String FILE = ".winnow-lock";

    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Marks a folder that is not itself locked. One with the user's own files in it stays the user's. */
    public static void mark(Path folder) throws IOException {
        if (Disk.list(Files.createDirectories(folder)).isEmpty()) {
            Files.write(folder.resolve(FILE), new byte[0]);
        }
    }

    /** Makes the folder if need be. Empty if another process holds it. */
    public static Optional<FolderLock> tryLock(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileChannel channel =
                FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            return Optional.empty();
        }
        return Optional.of(new FolderLock(channel));
    }

    /** Whether another process holds the folder. */
    public static boolean held(Path folder) throws IOException {
        Optional<FolderLock> lock = tryLock(folder);
        if (lock.isPresent()) {
            lock.get().close();
        }
        return lock.isEmpty();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
