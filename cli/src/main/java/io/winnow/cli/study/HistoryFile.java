package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.model.history.Evaluation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The CSV with a row for each evaluation. */
public final class HistoryFile {
    private static final byte[] HEAD = (String.join(",", Evaluation.COLUMNS) + ",").getBytes(UTF_8);

    private HistoryFile() {}

    static boolean isOne(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return Arrays.equals(content.readNBytes(HEAD.length), HEAD);
        }
    }

    public static void checkReplaceable(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) > 0 && !isOne(file)) {
            throw new BadInput("--history: " + file + " holds something other than a history, which would be lost.");
        }
    }

    public static void write(Path file, StudyApi api, UUID study) throws IOException, InterruptedException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        copy(whole -> api.history(study, whole), file);
    }

    /** Fills a file that exists. */
    public interface Source {
        void writeTo(Path file) throws IOException, InterruptedException;
    }

    /**
     * By way of a temporary file, so that a download which fails leaves the target as it was.
     *
     * @param target null for stdout
     */
    public static void copy(Source source, @Nullable Path target) throws IOException, InterruptedException {
        Path whole = Files.createTempFile("winnow-", ".history");
        try {
            source.writeTo(whole);
            if (target == null) {
                Files.copy(whole, System.out);
            } else {
                try (OutputStream out = Files.newOutputStream(target)) {
                    Files.copy(whole, out);
                }
            }
        } finally {
            Files.delete(whole);
        }
    }
}
