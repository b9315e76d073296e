package io.winnow.worker;

import io.winnow.client.disk.Disk;
import io.winnow.model.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Deletes the folders of old runs, and cached files that no run has used for as long. */
final class Retention {
    /** Long enough that no file goes between its look-up and its copying. */
    private static final Duration SHORTEST_FOR_CACHE = Duration.ofDays(1);

    private final WorkFolder folder;
    private final Duration keep;
    private final Consumer<String> log;

    Retention(WorkFolder folder, Duration keep, Consumer<String> log) {
        this.folder = folder;
        this.keep = keep;
        this.log = log;
    }

    /** A run whose report is still held or spooled keeps its folder, however old. */
    void sweep(Supplier<Set<UUID>> held, Instant now) {
        try {
            // Listed first: a run that starts later is not in the list, and one that is in it is held by now.
            List<Path> runs = Disk.list(folder.runs());
            Set<String> busy = Stream.concat(
                            held.get().stream().map(UUID::toString),
                            Disk.list(folder.spool()).stream()
                                    .map(file -> file.getFileName().toString()))
                    .map(WorkFolder::tag)
                    .collect(Collectors.toSet());
            for (Path run : runs) {
                String name = run.getFileName().toString();
                if (!busy.contains(name.substring(name.lastIndexOf('-') + 1))) {
                    deleteIfOlder(run, now.minus(keep));
                }
            }
            for (Path file : Disk.list(folder.cache())) {
                deleteIfOlder(file, now.minus(Collections.max(List.of(keep, SHORTEST_FOR_CACHE))));
            }
        } catch (IOException e) {
            log.accept("Old runs cannot be cleared: " + Causes.of(e));
        }
    }

    private void deleteIfOlder(Path path, Instant limit) {
        try {
            if (Files.getLastModifiedTime(path).toInstant().isBefore(limit)) {
                Disk.delete(path);
            }
        } catch (IOException e) {
            log.accept(path + " cannot be cleared: " + Causes.of(e));
        }
    }

    /** Starts a path's time anew. A path that is gone needs none. */
    static void touch(Path path) {
        boolean unused = path.toFile().setLastModified(System.currentTimeMillis());
    }
}
