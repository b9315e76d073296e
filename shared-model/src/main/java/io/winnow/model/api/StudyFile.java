package io.winnow.model.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.text.Text;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of the files that travel with a study.
 *
 * @param path relative, with forward slashes; one that ends in a slash is an empty folder
 * @param sha256 of the content, in lower-case hexadecimal
 */
public record StudyFile(String path, String sha256, boolean executable) {
    public static final int MAX_FILES = 10_000;
    public static final long MAX_TOTAL_BYTES = 2L << 30;

    private static final int MAX_PATH_BYTES = 1024;
    private static final int MAX_NAME_BYTES = 255;
    private static final Pattern SHA256 = Pattern.compile("[0-9a-f]{64}");

    public StudyFile {
        checkPath(path);
        if (!SHA256.matcher(sha256).matches()) {
            throw new IllegalArgumentException("'" + sha256 + "' is not a SHA-256 hash");
        }
    }

    public static void checkPath(String path) {
        checkKeptPath(path);
        if (path.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidStudyException(
                    "files",
                    "'" + Text.printable(path).replace('\n', '?')
                            + "' must be a path with no line break or other control character");
        }
    }

    /** A solver names its outputs as it likes, so these may hold control characters. */
    public static void checkKeptPath(String path) {
        boolean inside = Stream.of(path.replaceFirst("/\\z", "").split("/", -1))
                .noneMatch(name -> name.isEmpty()
                        || name.equals(".")
                        || name.equals("..")
                        || name.getBytes(UTF_8).length > MAX_NAME_BYTES);
        if (!inside || path.getBytes(UTF_8).length > MAX_PATH_BYTES || path.contains("\0")) {
            throw new InvalidStudyException(
                    "files",
                    "'" + Text.printable(path) + "' must be a path inside the study's folder, of at most "
                            + MAX_PATH_BYTES + " bytes");
        }
    }

    public boolean folder() {
        return path.endsWith("/");
    }
}
