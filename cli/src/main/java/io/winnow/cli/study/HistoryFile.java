package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.model.history.Evaluation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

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

    public static void write(Path file, String csv) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.writeString(file, csv);
    }
}
