package io.winnow.worker.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.text.Json;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What a driver written for Dakota is told: its parameters file, to the column, its arguments and its environment. */
final class DakotaInput {
    private static final int DECIMALS = 15;

    private final Assignment assignment;
    private final DakotaOptions options;

    /** A line of the file. Its value is a Double, a Long or a String. */
    private record Line(String tag, String apreproTag, Object value) {
        Line(String tag, Object value) {
            this(tag, tag, value);
        }
    }

    DakotaInput(Assignment assignment) {
        this.assignment = assignment;
        this.options = requireNonNullElse(assignment.fidelity().wiring().dakota(), DakotaOptions.DEFAULT);
    }

    String command() {
        String command =
                driver().replace("{PARAMETERS}", options.parametersFile()).replace("{RESULTS}", options.resultsFile());
        return options.verbatim() ? command : command + " " + options.parametersFile() + " " + options.resultsFile();
    }

    private String driver() {
        return requireNonNull(assignment.fidelity().command()).strip();
    }

    /** The run's folder is searched first. It is named as a point too, in case its path has a colon. */
    Map<String, String> environment(Path directory) {
        return Map.of(
                "DAKOTA_PARAMETERS_FILE",
                options.parametersFile(),
                "DAKOTA_RESULTS_FILE",
                options.resultsFile(),
                "PATH",
                ".:" + directory.toAbsolutePath() + ":" + requireNonNullElse(System.getenv("PATH"), "/usr/bin:/bin"));
    }

    void write(Path directory) throws IOException {
        Files.writeString(directory.resolve(options.parametersFile()), text());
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

    /** The constants follow as state variables. Each group is in Dakota's order of types: real, integer, string. */
    private List<Line> variables() {
        List<Class<?>> order = List.of(Double.class, Long.class, String.class);
        return Stream.of(assignment.variables(), SolverInput.typedConstants(assignment.fidelity()))
                .flatMap(group -> group.entrySet().stream()
                        .sorted(Comparator.comparingInt(
                                entry -> order.indexOf(entry.getValue().getClass()))))
                .map(entry -> new Line(entry.getKey(), entry.getValue()))
                .toList();
    }

    private List<String> continuous() {
        return assignment.variables().keySet().stream()
                .filter(name -> assignment.variables().get(name) instanceof Double)
                .toList();
    }

    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line("variables", "DAKOTA_VARS", (long) variables().size()));
        lines.addAll(variables());
        List<String> functions = assignment.solverOutputs();
        List<String> continuous = continuous();
        section(
                lines,
                "functions",
                "DAKOTA_FNS",
                functions.size(),
                i -> new Line("ASV_" + i + ":" + functions.get(i - 1), 1L));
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
                options.components().size(),
                i -> new Line(
                        "AC_" + i + ":" + driver().replace('\n', ' '),
                        options.components().get(i - 1)));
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
                .solverOutputs()
                .forEach(name -> responses.addObject().put("label", name).put("active_set", 1));
        IntStream.rangeClosed(1, continuous().size()).forEach(root.putArray("derivative_variables")::add);
        ArrayNode components = root.putArray("analysis_components");
        options.components()
                .forEach(component ->
                        components.addObject().put("driver", driver()).put("component", component));
        root.put("eval_id", Integer.toString(assignment.evaluation())).putArray("metadata");
        return root;
    }
}
