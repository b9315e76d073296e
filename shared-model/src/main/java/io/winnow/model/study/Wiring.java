package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a design reaches a solver, and how its outputs come back.
 *
 * @param protocol null for Winnow's own
 * @param templates patterns of the files that get the variables put in
 * @param delimiters what opens and closes a placeholder; empty for the default
 * @param constants values that go to the solver beside the variables, as they were written
 * @param outputs those that are read from the solver's own files, or derived from others
 * @param sentinel values by which the solver says that it failed
 * @param accept comparisons that a result must meet to count
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Wiring(
        @Nullable Protocol protocol,
        @Nullable DakotaOptions dakota,
        List<String> templates,
        List<String> delimiters,
        Map<String, String> constants,
        List<OutputRule> outputs,
        List<Double> sentinel,
        List<String> accept) {
    public static final Wiring NONE = new Wiring(null, null, null, null, null, null, null);

    /** A sentinel may have passed through single precision. */
    private static final double SENTINEL_TOLERANCE = 1e-7;

    public enum Protocol {
        WINNOW,
        DAKOTA
    }

    public Wiring(
            @Nullable Protocol protocol,
            @Nullable DakotaOptions dakota,
            @Nullable List<String> templates,
            @Nullable List<String> delimiters,
            @Nullable Map<String, String> constants,
            @Nullable List<OutputRule> outputs,
            @Nullable List<Double> sentinel,
            @Nullable List<String> accept) {
        this.protocol = protocol == Protocol.WINNOW ? null : protocol;
        this.dakota = dakota;
        this.templates = List.copyOf(requireNonNullElse(templates, List.of()));
        this.delimiters = List.copyOf(requireNonNullElse(delimiters, List.of()));
        this.constants = Collections.unmodifiableMap(new LinkedHashMap<>(requireNonNullElse(constants, Map.of())));
        this.outputs = List.copyOf(requireNonNullElse(outputs, List.of()));
        this.sentinel = List.copyOf(requireNonNullElse(sentinel, List.of()));
        this.accept = List.copyOf(requireNonNullElse(accept, List.of()));
        Checks checks = new Checks()
                .that(dakota == null || protocol == Protocol.DAKOTA, "dakota", "needs 'protocol: dakota' beside it")
                .patterns("templates", this.templates, "the study file's folder")
                .globs("templates", this.templates)
                .that(
                        this.delimiters.isEmpty()
                                || (this.delimiters.size() == 2
                                        && this.delimiters.stream().allMatch(mark -> mark.matches("\\p{Graph}{1,10}"))),
                        "delimiters",
                        "must be two marks of 1 to 10 ASCII characters, such as [\"@{\", \"}@\"]");
        this.constants.forEach((name, value) -> checks.shellName("constants." + name, name)
                .that(Text.isLine(value, 1000), "constants." + name, "must be one line of 1 to 1000 characters"));
        for (String name : dakota == null ? List.<String>of() : dakota.stateSets()) {
            checks.that(
                    this.constants.containsKey(name),
                    "dakota.stateSets",
                    "'" + name + "' is not among the fidelity's constants");
        }
        this.sentinel.forEach(value -> checks.finite("sentinel", value));
        for (int i = 0; i < this.accept.size(); i++) {
            String rule = this.accept.get(i);
            checks.parses("accept[" + i + "]", () -> new AcceptRule(rule));
        }
        checks.that(this.accept.size() <= 100, "accept", "may list at most 100 rules")
                .that(this.outputs.size() <= 100, "outputs", "may list at most 100 outputs")
                .orThrow();
    }

    /** One that accepts every result. */
    public Wiring(
            @Nullable Protocol protocol,
            @Nullable DakotaOptions dakota,
            @Nullable List<String> templates,
            @Nullable List<String> delimiters,
            @Nullable Map<String, String> constants,
            @Nullable List<OutputRule> outputs,
            @Nullable List<Double> sentinel) {
        this(protocol, dakota, templates, delimiters, constants, outputs, sentinel, null);
    }

    /** The part that holds for a result which no solver of ours gave. */
    Wiring forGivenResults() {
        return new Wiring(
                null,
                null,
                null,
                null,
                null,
                outputs.stream().filter(OutputRule::derived).toList(),
                sentinel,
                accept);
    }

    /** Only a large or fractional sentinel is matched loosely: next to -999 there may be true values. */
    public boolean meansFailure(double value) {
        return sentinel.stream()
                .anyMatch(mark -> value == mark
                        || (Math.abs(value - mark) <= SENTINEL_TOLERANCE * Math.abs(mark)
                                && (float) (double) mark != mark));
    }
}
