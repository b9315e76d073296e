package io.winnow.worker;

import io.winnow.model.work.Assignment;
import io.winnow.worker.disk.Disk;
import io.winnow.worker.disk.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * A worker's place on disk, which gives it its identity. Workers that are given the same folder each take the first
 * free numbered one inside it, so a restarted worker finds what a dead one left.
 */
record WorkFolder(Path root, UUID worker, FolderLock lock) implements AutoCloseable {
    static WorkFolder take(Path shared) throws IOException {
        FolderLock.mark(shared);
        for (int number = 1; ; number++) {
            Path root = shared.toAbsolutePath().normalize().resolve("worker-" + number);
            Optional<FolderLock> lock = FolderLock.tryLock(root);
            if (lock.isPresent()) {
                String id = Disk.readOrCreate(
                        root.resolve("id"), () -> UUID.randomUUID().toString());
                WorkFolder folder = new WorkFolder(root, UUID.fromString(id), lock.get());
                for (Path part : List.of(folder.spool(), folder.cache(), folder.runs())) {
                    Files.createDirectories(part);
                }
                return folder;
            }
        }
    }

    Path spool() {
        return root.resolve("spool");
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
                "%.8s-%04d-%s-%.8s",
                assignment.study(),
                assignment.evaluation(),
                assignment.fidelity().name(),
                attempt));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
