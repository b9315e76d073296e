package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.text.SafeRegex;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an output stands in a solver's own files, or how it follows from others. It has one of {@code regex},
 * {@code pointer}, {@code column} and {@code expression}, unless it only says where the gradient stands.
 *
 * @param file a path or a pattern in the run's folder; null for the log
 * @param column its name, or its number from 1
 * @param mean how many of the last rows to average
 * @param gradient a path or a pattern in the run's folder, of a file with one slope a line
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record OutputRule(
        String name,
        @Nullable String file,
        @Nullable String regex,
        @Nullable String pointer,
        @Nullable String column,
        @Nullable Integer mean,
        @Nullable String expression,
        @Nullable String gradient) {
    public OutputRule {
        long sources = Stream.of(regex, pointer, column, expression)
                .filter(Objects::nonNull)
                .count();
        Checks checks = new Checks()
                .shellName("name", name)
                .that(
                        sources == 1 || (sources == 0 && gradient != null && file == null),
                        "",
                        "needs exactly one of regex, pointer, column and expression")
                .that(expression == null || file == null, "file", "has no meaning beside an expression")
                .that(
                        pointer == null || pointer.isEmpty() || pointer.startsWith("/"),
                        "pointer",
                        "must start with a slash, as in /forces/drag")
                .that(
                        column == null || (!column.isBlank() && !column.matches("0+|-\\d+|\\d{7,}")),
                        "column",
                        "must be a name, or a number from 1")
                .that(mean == null || column != null, "mean", "needs a column")
                .positive("mean", mean);
        checkPath(checks, "file", file);
        checkPath(checks, "gradient", gradient);
        if (regex != null) {
            checks.parses("regex", () -> SafeRegex.compile(regex));
        }
        if (expression != null) {
            checks.parses("expression", () -> new Arithmetic(expression));
        }
        checks.orThrow();
    }

    private static void checkPath(Checks checks, String key, @Nullable String path) {
        List<String> paths = Stream.ofNullable(path).toList();
        new Checks()
                .patterns("", paths, "the run's folder")
                .globs("", paths)
                .faults()
                .forEach(fault -> checks.that(false, key, fault.message()));
    }

    /** One that is read from a file. */
    public OutputRule(
            String name,
            @Nullable String file,
            @Nullable String regex,
            @Nullable String pointer,
            @Nullable String column,
            @Nullable Integer mean) {
        this(name, file, regex, pointer, column, mean, null, null);
    }

    /** Whether it gives the output's value, and not only its gradient. */
    public boolean givesValue() {
        return regex != null || pointer != null || column != null || expression != null;
    }

    /** Whether it follows from other numbers. */
    public boolean derived() {
        return expression != null;
    }
}
