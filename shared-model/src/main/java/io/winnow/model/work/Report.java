package io.winnow.model.work;

import static java.util.Objects.requireNonNull;

import io.winnow.model.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The end of an attempt.
 *
 * @param failure the cause, in one line, unless it succeeded
 * @param log the end of what the solver printed
 * @param directory the run's folder, on the worker's machine
 */
public record Report(
        Outcome outcome,
        Map<String, Double> outputs,
        @Nullable String failure,
        String log,
        String directory) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_NAME_LENGTH = 100;
    public static final int MAX_LOG_LENGTH = 16_384;

    private static final int MAX_LINE_LENGTH = 1024;

    /** Text is cut to size and not refused, so that no log can cost a result. */
    public Report {
        requireNonNull(outcome, "outcome is missing");
        if (outputs.size() > MAX_OUTPUTS) {
            throw new IllegalArgumentException("A run may give at most " + MAX_OUTPUTS + " outputs");
        }
        outputs.forEach((name, value) -> {
            if (!isOutputName(name) || !Double.isFinite(value)) {
                throw new IllegalArgumentException("Each output needs a name of one line and a finite value");
            }
        });
        outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
        failure = failure == null ? null : line(failure);
        log = Text.printable(log.substring(Math.max(0, log.length() - MAX_LOG_LENGTH)));
        directory = line(directory);
    }

    public static boolean isOutputName(String name) {
        return Text.isLine(name, MAX_NAME_LENGTH);
    }

    private static String line(String text) {
        return Text.printable(text.substring(0, Math.min(text.length(), MAX_LINE_LENGTH)))
                .replace('\n', ' ');
    }
}
