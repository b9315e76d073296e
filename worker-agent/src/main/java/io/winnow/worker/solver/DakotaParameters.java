package io.winnow.worker.solver;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.DakotaVariables;
import io.winnow.model.text.Json;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Assignment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Dakota's parameters file, to the column. */
final class DakotaParameters {
    private static final int DECIMALS = 15;
    private static final long VALUE = 1;
    private static final long GRADIENT = 2;

    private final Assignment assignment;
    private final DakotaOptions options;
    private final String program;
    private final List<String> components;
    private final List<String> withGradient;

    /** A line of the file. Its value is a Double, a Long or a String. */
    private record Line(String tag, String apreproTag, Object value) {
        Line(String tag, Object value) {
            this(tag, tag, value);
        }
    }

    /** @param program the command that the components are for */
    DakotaParameters(Assignment assignment, String program, List<String> components) {
        this.assignment = assignment;
        this.options = DakotaOptions.of(assignment.fidelity().wiring());
        this.program = program;
        this.components = components;
        this.withGradient = assignment.dakotaGradients();
    }

    String text() {
        return switch (options.format()) {
            case STANDARD ->
                lines().stream()
                        .map(line -> String.format(Locale.ROOT, "%21s%22s %s\n", "", plain(line.value()), line.tag()))
                        .collect(Collectors.joining());
            case APREPRO ->
                lines().stream()
                        .map(line -> String.format(
                                Locale.ROOT, "%20s{ %-15s = %s }\n", "", line.apreproTag(), aprepro(line.value())))
                        .collect(Collectors.joining());
            case JSON -> Json.MAPPER.writeValueAsString(json()) + "\n";
        };
    }

    private static String plain(Object value) {
        return value instanceof Double real ? SolverNumbers.scientific(real, DECIMALS) : value.toString();
    }

    /** In Dakota's writer the width falls on a string's opening quote alone. */
    private static String aprepro(Object value) {
        return value instanceof String text
                ? " ".repeat(21) + '"' + text + '"'
                : String.format(Locale.ROOT, "%22s", plain(value));
    }

    /** The constants follow the design, as state variables. */
    private List<Line> variables() {
        return Stream.concat(
                        group(assignment.variables(), assignment.sets()),
                        group(SolverInput.typedConstants(assignment.fidelity()), options.stateSets()))
                .toList();
    }

    private static Stream<Line> group(Map<String, Object> values, List<String> sets) {
        return DakotaVariables.inOrder(values, sets).stream()
                .map(name -> new Line(name, requireNonNull(values.get(name))));
    }

    private List<String> continuous() {
        return DakotaVariables.continuous(assignment.variables(), assignment.sets());
    }

    /** A response's entry in the active set vector. */
    private long request(String response) {
        return withGradient.contains(response) ? VALUE | GRADIENT : VALUE;
    }

    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line("variables", "DAKOTA_VARS", (long) variables().size()));
        lines.addAll(variables());
        List<String> functions = assignment.dakotaResponses();
        List<String> continuous = continuous();
        section(
                lines,
                "functions",
                "DAKOTA_FNS",
                functions.size(),
                i -> new Line("ASV_" + i + ":" + functions.get(i - 1), request(functions.get(i - 1))));
        section(
                lines,
                "derivative_variables",
                "DAKOTA_DER_VARS",
                continuous.size(),
                i -> new Line("DVV_" + i + ":" + continuous.get(i - 1), (long) i));
        section(
                lines,
                "analysis_components",
                "DAKOTA_AN_COMPS",
                components.size(),
                i -> new Line("AC_" + i + ":" + program.replace('\n', ' '), components.get(i - 1)));
        lines.add(new Line("eval_id", "DAKOTA_EVAL_ID", (long) assignment.evaluation()));
        lines.add(new Line("metadata", "DAKOTA_METADATA", 0L));
        return lines;
    }

    private static void section(List<Line> lines, String tag, String apreproTag, int count, IntFunction<Line> line) {
        lines.add(new Line(tag, apreproTag, (long) count));
        IntStream.rangeClosed(1, count).mapToObj(line).forEach(lines::add);
    }

    private ObjectNode json() {
        ObjectNode root = Json.MAPPER.createObjectNode();
        ArrayNode variables = root.putArray("variables");
        variables()
                .forEach(line -> variables.addObject().put("label", line.tag()).putPOJO("value", line.value()));
        ArrayNode responses = root.putArray("responses");
        assignment
                .dakotaResponses()
                .forEach(name -> responses.addObject().put("label", name).put("active_set", request(name)));
        IntStream.rangeClosed(1, continuous().size()).forEach(root.putArray("derivative_variables")::add);
        ArrayNode listed = root.putArray("analysis_components");
        components.forEach(
                component -> listed.addObject().put("driver", program).put("component", component));
        root.put("eval_id", Integer.toString(assignment.evaluation())).putArray("metadata");
        return root;
    }
}
