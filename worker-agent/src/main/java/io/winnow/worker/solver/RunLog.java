package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.work.LogTail;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The file that takes all that a solver prints. */
public final class RunLog {
    static final String NAME = "winnow.log";

    private RunLog() {}

    public static LogTail tail(Path directory) {
        return tailOf(directory.resolve(NAME));
    }

    static LogTail tailOf(Path file) {
        try (FileChannel log = FileChannel.open(file)) {
            long start = Math.max(0, log.size() - LogTail.MAX_LENGTH);
            byte[] bytes = Channels.newInputStream(log.position(start)).readNBytes(LogTail.MAX_LENGTH);
            return new LogTail(new String(bytes, UTF_8), start + bytes.length);
        } catch (IOException e) {
            // Solvers clean up after themselves, and a missing log must not cost the result.
            return LogTail.EMPTY;
        }
    }

    /** A line of Winnow's own, as it stands in a log. */
    public static String line(String text) {
        return "winnow: " + text + "\n";
    }

    /** Adds a line of Winnow's own, if it can. */
    static void note(Path directory, String line) {
        try {
            Files.writeString(
                    directory.resolve(NAME), line(line), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException ignored) {
            // As with a missing log, the result matters more.
        }
    }
}
