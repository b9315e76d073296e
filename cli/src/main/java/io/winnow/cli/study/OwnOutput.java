package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Knows what Winnow's commands write about a study, which often lies in its folder but is no part of its solver. */
final class OwnOutput {
    /** Enough for the title of a report, whatever its study's name. */
    private static final int HEAD_BYTES = 4096;

    private static final Pattern REPORT_OR_EXPORT = Pattern.compile(
            "(?s)<!doctype html>.* - Winnow report</title>|\\{\"summary\":\\{\"id\":\"[-0-9a-f]{36}\",\"name\":");

    private OwnOutput() {}

    /** A history, a report, or an export in JSON. */
    static boolean isOne(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return REPORT_OR_EXPORT
                            .matcher(new String(content.readNBytes(HEAD_BYTES), ISO_8859_1))
                            .lookingAt()
                    || HistoryFile.isOne(file);
        }
    }
}
