package io.winnow.model.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.history.Gradients;
import io.winnow.model.text.Text;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The end of an attempt.
 *
 * @param failure the cause, in one line, unless it succeeded
 * @param log the end of what the solver printed
 * @param directory the run's folder, on the worker's machine
 * @param logEnd the length of the whole log, in bytes
 * @param kept the files of that folder which are to be kept
 * @param solverSeconds how long the solver ran, with no wait in a scheduler's queue; null if that is not known
 * @param gradients by output and then by variable
 * @param lostGradients by output, why a gradient that was due is missing in whole or in part
 */
public record Report(
        Outcome outcome,
        Map<String, Double> outputs,
        @Nullable String failure,
        String log,
        String directory,
        Long logEnd,
        List<String> kept,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double solverSeconds,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> gradients,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> lostGradients) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_NAME_LENGTH = 100;
    private static final int MAX_LINE_LENGTH = 1024;

    /** Text is cut to size and not refused, so that it cannot cost a result. */
    public Report(
            Outcome outcome,
            Map<String, Double> outputs,
            @Nullable String failure,
            String log,
            String directory,
            @Nullable Long logEnd,
            @Nullable List<String> kept,
            @Nullable Double solverSeconds,
            @Nullable Map<String, Map<String, Double>> gradients,
            @Nullable Map<String, String> lostGradients) {
        if (outputs.size() > MAX_OUTPUTS) {
            throw new IllegalArgumentException("A run may give at most " + MAX_OUTPUTS + " outputs");
        }
        outputs.forEach((name, value) -> {
            if (!isOutputName(name) || !Double.isFinite(value)) {
                throw new IllegalArgumentException("Each output needs a name of one line and a finite value");
            }
        });
        this.outcome = requireNonNull(outcome, "outcome is missing");
        this.outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
        this.failure = failure == null ? null : line(failure);
        this.log = new LogTail(log, 0).text();
        this.directory = line(directory);
        this.logEnd = requireNonNullElse(logEnd, (long) this.log.getBytes(UTF_8).length);
        this.kept = List.copyOf(requireNonNullElse(kept, List.of()));
        this.solverSeconds =
                solverSeconds != null && Double.isFinite(solverSeconds) && solverSeconds >= 0 ? solverSeconds : null;
        this.gradients = Gradients.of(requireNonNullElse(gradients, Map.of())).slopes();
        this.gradients.forEach((name, slopes) -> {
            if (!outputs.containsKey(name) || !slopes.values().stream().allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("Each gradient needs its output, and finite slopes");
            }
        });
        Map<String, String> causes = new LinkedHashMap<>();
        requireNonNullElse(lostGradients, Map.<String, String>of()).entrySet().stream()
                .limit(Gradients.MAX_GIVEN)
                .forEach(loss -> causes.put(line(loss.getKey()), line(loss.getValue())));
        this.lostGradients = Collections.unmodifiableMap(causes);
    }

    /** With no gradients. */
    public Report(
            Outcome outcome,
            Map<String, Double> outputs,
            @Nullable String failure,
            String log,
            String directory,
            @Nullable Long logEnd,
            @Nullable List<String> kept,
            @Nullable Double solverSeconds) {
        this(outcome, outputs, failure, log, directory, logEnd, kept, solverSeconds, null, null);
    }

    public Report with(Gradients others) {
        return new Report(
                outcome, outputs, failure, log, directory, logEnd, kept, solverSeconds, others.slopes(), others.lost());
    }

    /** With no file to keep. */
    public Report(
            Outcome outcome, Map<String, Double> outputs, @Nullable String failure, String log, String directory) {
        this(outcome, outputs, failure, log, directory, null, null, null);
    }

    public Report took(@Nullable Duration time) {
        Double seconds = time == null ? null : time.toMillis() / 1000.0;
        return new Report(outcome, outputs, failure, log, directory, logEnd, kept, seconds, gradients, lostGradients);
    }

    /** With more text at the end of its log. */
    public Report noting(String note) {
        return ending(log, note, kept);
    }

    /** The result alone, with a note in place of its log. */
    public Report bare(String note) {
        return ending("", note, List.of());
    }

    private Report ending(String start, String note, List<String> files) {
        long end = logEnd + note.getBytes(UTF_8).length;
        return new Report(
                outcome,
                outputs,
                failure,
                start + note,
                directory,
                end,
                files,
                solverSeconds,
                gradients,
                lostGradients);
    }

    public static boolean isOutputName(String name) {
        return Text.isLine(name, MAX_NAME_LENGTH);
    }

    /** The start of the text, as one printable line. */
    public static String line(String text) {
        return Text.printable(text.substring(0, Math.min(text.length(), MAX_LINE_LENGTH)))
                .replace('\n', ' ');
    }
}
