package io.winnow.model.study;

import java.nio.file.FileSystems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Gathers the faults of a record, so that its constructor can report them all at once. */
final class Checks {
    private static final Pattern SHELL_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,63}");

    private final List<Fault> faults = new ArrayList<>();

    Checks that(boolean holds, String place, String otherwise) {
        if (!holds) {
            faults.add(new Fault(place, 0, otherwise));
        }
        return this;
    }

    /** @param parser throws an {@link IllegalArgumentException} that says what is wrong */
    Checks parses(String place, Runnable parser) {
        try {
            parser.run();
            return this;
        } catch (IllegalArgumentException e) {
            return that(false, place, String.valueOf(e.getMessage()));
        }
    }

    Checks shellName(String place, String name) {
        return that(
                SHELL_NAME.matcher(name).matches(),
                place,
                "'" + name + "' must be named like a shell variable: up to 64 letters, digits and underscores,"
                        + " not starting with a digit");
    }

    Checks queueName(String place, String name) {
        return that(
                Fidelity.QUEUE_NAME.matcher(name).matches(),
                place,
                "'" + name + "' must be 1 to 64 lower-case letters, digits and hyphens");
    }

    Checks finite(String place, @Nullable Double value) {
        return that(value == null || Double.isFinite(value), place, "must be a finite number, not " + value);
    }

    Checks positive(String place, @Nullable Number value) {
        return that(
                value == null || (value.doubleValue() > 0 && Double.isFinite(value.doubleValue())),
                place,
                "must be above zero, not " + value);
    }

    Checks positive(String place, @Nullable Duration value) {
        return that(value == null || value.toMillis() > 0, place, "must be longer than zero");
    }

    /** @param where the folder that they must stay in */
    Checks patterns(String place, List<String> patterns, String where) {
        for (int i = 0; i < patterns.size(); i++) {
            String pattern = patterns.get(i);
            that(
                    !pattern.isBlank()
                            && !pattern.startsWith("/")
                            && !List.of(pattern.split("/", -1)).contains(".."),
                    place + "[" + i + "]",
                    "'" + pattern + "' must be a path or pattern inside " + where);
        }
        return this;
    }

    Checks globs(String place, List<String> patterns) {
        for (int i = 0; i < patterns.size(); i++) {
            try {
                FileSystems.getDefault().getPathMatcher("glob:" + patterns.get(i));
            } catch (PatternSyntaxException e) {
                that(false, place + "[" + i + "]", "'" + patterns.get(i) + "' is not a pattern: " + e.getDescription());
            }
        }
        return this;
    }

    List<Fault> faults() {
        return faults;
    }

    void orThrow() {
        if (!faults.isEmpty()) {
            throw new InvalidStudyException(faults);
        }
    }
}
