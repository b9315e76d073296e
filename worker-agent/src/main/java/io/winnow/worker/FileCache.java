package io.winnow.worker;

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
    private static final int DOWNLOADS = 3;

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

    /** Waits out an outage, but gives up on what keeps failing while the coordinator answers, as on a full disk. */
    private void download(UUID attempt, StudyFile file, Path draft, int tries)
            throws IOException, InterruptedException {
        try {
            api.download(attempt, file, draft);
        } catch (IOException e) {
            if (tries == 1) {
                throw e;
            }
            retry.untilAnswered(api::terms);
            download(attempt, file, draft, tries - 1);
        }
    }

    private void fetch(UUID attempt, StudyFile file, Path cached) throws IOException, InterruptedException {
        Path draft = Files.createTempFile(folder, ".", ".draft");
        try {
            download(attempt, file, draft, DOWNLOADS);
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
