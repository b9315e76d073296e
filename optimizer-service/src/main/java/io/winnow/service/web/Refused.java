package io.winnow.service.web;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.InvalidStudyException;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** A request that gets a 4xx, with a sentence for its sender. */
public final class Refused extends ResponseStatusException {
    private static final long serialVersionUID = 1L;

    public Refused(HttpStatus status, String detail) {
        super(status, detail);
    }

    public static Refused notFound(String what) {
        return new Refused(HttpStatus.NOT_FOUND, "There is no " + what + ".");
    }

    public static Refused conflict(String detail) {
        return new Refused(HttpStatus.CONFLICT, detail);
    }

    public static Refused tooManyFiles() {
        return new Refused(
                HttpStatus.CONTENT_TOO_LARGE,
                "A study may bring at most " + StudyFile.MAX_FILES + " files and " + (StudyFile.MAX_TOTAL_BYTES >> 30)
                        + " GiB.");
    }

    /** Answers 400, naming the field, if its value is refused. */
    public static <T> T ifIllegal(String field, Supplier<T> read) {
        try {
            return read.get();
        } catch (IllegalArgumentException e) {
            throw new InvalidStudyException(field, String.valueOf(e.getMessage()));
        }
    }
}
