package io.winnow.worker;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudyFile;
import io.winnow.model.text.Sha256;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;

/** The files of studies, by the hash of their content, each fetched once. */
final class FileCache {

    private final Path folder;
    private final WorkerApi api;
    private final Retry retry;
    private final ReentrantLock fetching = new ReentrantLock();

    FileCache(Path folder, WorkerApi api, Retry retry) {
        this.folder = folder;
        this.api = api;
        this.retry = retry;
    }

    Path locate(UUID attempt, StudyFile file) throws IOException, InterruptedException {
        Path cached = folder.resolve(file.sha256());
        if (!Files.exists(cached)) {
            fetching.lockInterruptibly();
            try {
                if (!Files.exists(cached)) {
                    fetch(attempt, file, cached);
                }
            } finally {
                fetching.unlock();
            }
        }
        Retention.touch(cached);
        return cached;
    }

    /** Waits out a coordinator that is away or busy. False if the fault is the disk's. */
    private boolean download(UUID attempt, StudyFile file, Path draft) throws InterruptedException {
        return retry.untilAnswered(() -> {
            try {
                api.download(attempt, file, draft);
                return true;
            } catch (IOException e) {
                if (Files.exists(draft) && Disk.hasRoom(folder)) {
                    throw e;
                }
                return false;
            }
        });
    }

    private void fetch(UUID attempt, StudyFile file, Path cached) throws IOException, InterruptedException {
        Path draft = Files.createTempFile(folder, ".", ".draft");
        try {
            if (!download(attempt, file, draft)) {
                throw new IOException("the work disk has no room for " + file.path());
            }
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                if (!Sha256.of(Channels.newInputStream(channel)).equals(file.sha256())) {
                    throw new IOException(file.path() + " was damaged on its way to the worker");
                }
                channel.force(true);
            }
            Files.move(draft, cached, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
