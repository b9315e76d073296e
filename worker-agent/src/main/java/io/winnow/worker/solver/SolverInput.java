package io.winnow.worker.solver;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fidelity;
import io.winnow.model.template.Template;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Json;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** What a solver is told: {@code params.json}, its templates and its environment. */
public final class SolverInput {
    private static final Pattern WITHHELD =
            Pattern.compile("WINNOW_(VAR_.*|VALUES_ONLY|CONST_.*|.*_URL|.*TOKEN|.*PASSWORD)");

    private record Params(
            int evaluation,
            String fidelity,
            Map<String, Object> variables,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Object> constants) {}

    private SolverInput() {}

    /** @throws io.winnow.model.study.InvalidStudyException if a template cannot be filled */
    static void write(Assignment assignment, Path directory) throws IOException {
        Fidelity fidelity = assignment.fidelity();
        Params params =
                new Params(assignment.evaluation(), fidelity.name(), assignment.variables(), typedConstants(fidelity));
        Files.writeString(directory.resolve("params.json"), Json.MAPPER.writeValueAsString(params) + "\n");
        for (String path : TemplateCheck.select(
                fidelity.wiring().templates(),
                assignment.files().stream().map(StudyFile::path).toList())) {
            fill(directory.resolve(path), path, assignment);
        }
    }

    /** One at a time, so that many slots with a large deck fit in a worker's memory. */
    private static synchronized void fill(Path file, String path, Assignment assignment) throws IOException {
        Template template;
        try (InputStream content = Files.newInputStream(file)) {
            template =
                    new Template(path, content, assignment.fidelity().wiring().delimiters());
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            template.fill(Template.values(assignment.fidelity(), assignment.evaluation(), assignment.variables()), out);
        }
    }

    /** Each as a Long, a Double or a String, by how it is written. */
    static Map<String, Object> typedConstants(Fidelity fidelity) {
        Map<String, Object> constants = new LinkedHashMap<>();
        fidelity.wiring().constants().forEach((name, text) -> {
            OptionalDouble real = SolverNumbers.parse(text);
            if (text.matches("-?(0|[1-9]\\d{0,17})")) {
                constants.put(name, Long.valueOf(text));
            } else if (real.isPresent() && text.matches("[^dDqQ]*[.eE][^dDqQ]*")) {
                constants.put(name, real.getAsDouble());
            } else {
                constants.put(name, text);
            }
        });
        return constants;
    }

    /** Takes out of the worker's environment what a solver must not inherit. */
    public static void withhold(Map<String, String> environment) {
        environment.keySet().removeIf(WITHHELD.asMatchPredicate());
    }

    static Map<String, String> environment(Assignment assignment, String mark) {
        Map<String, String> environment = new LinkedHashMap<>();
        environment.put(EscapedProcesses.VARIABLE, mark);
        // For its own errors srun exits with 1, as a solver might, unless it is given the code of a temporary failure.
        environment.put("SLURM_EXIT_ERROR", "75");
        environment.put("WINNOW_FIDELITY", assignment.fidelity().name());
        environment.put("WINNOW_EVALUATION", Integer.toString(assignment.evaluation()));
        assignment
                .variables()
                .forEach((name, value) -> environment.put(
                        "WINNOW_VAR_" + name,
                        value instanceof Double real ? SolverNumbers.write(real) : value.toString()));
        assignment
                .fidelity()
                .wiring()
                .constants()
                .forEach((name, value) -> environment.put("WINNOW_CONST_" + name, value));
        return environment;
    }
}
