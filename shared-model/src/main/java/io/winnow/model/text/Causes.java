package io.winnow.model.text;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What went wrong, in one line for a person. */
public final class Causes {
    private static final Pattern FULL_DISK = Pattern.compile("No space left on device|Dis[ck] quota exceeded");

    private Causes() {}

    /** The outermost of this type, among the exception and its causes. */
    public static <T extends Throwable> Optional<T> find(Throwable thrown, Class<T> type) {
        return chain(thrown).filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Whether the system said that a disk or a quota is full. Java gives only its words. */
    public static boolean fullDisk(Throwable thrown) {
        return chain(thrown).map(cause -> String.valueOf(cause.getMessage())).anyMatch(FULL_DISK.asPredicate());
    }

    private static Stream<Throwable> chain(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause);
    }

    /** The innermost message, which names the cause where the outer ones name the layers that it passed. */
    public static String of(Throwable thrown) {
        String found = thrown.getClass().getSimpleName();
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoSuchFileException) {
                found = cause.getMessage() + ": no such file or folder";
            } else if (cause instanceof AccessDeniedException) {
                found = cause.getMessage() + ": permission denied";
            } else if (cause instanceof FileAlreadyExistsException) {
                found = cause.getMessage() + ": a file of that name is in the way";
            } else if (cause instanceof UnknownHostException || cause instanceof UnresolvedAddressException) {
                found = "unknown host";
            } else if (cause instanceof ConnectException && cause.getMessage() == null) {
                found = "connection refused";
            } else if (cause.getMessage() != null) {
                found = cause.getMessage();
            }
        }
        return Text.printable(found).strip().replaceAll("\\s*\n\\s*", " ");
    }
}
