package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Json;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One set of drivers and files, which Winnow and Dakota each run in a folder of their own. */
final class DakotaProblem {
    private final Path folder;
    private final Map<String, String> files = new LinkedHashMap<>();
    private int runs;

    DakotaProblem(Path folder) {
        this.folder = folder;
    }

    /** The folder of Dakota's programs. Without it a test is skipped on a user's machine, and fails in CI. */
    static Path programs() {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(place -> Files.isExecutable(place.resolve("dakota")))
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, "This test needs dakota on the PATH");
        return found.orElseThrow(() -> new AssertionError("CI needs dakota on the PATH"));
    }

    DakotaProblem file(String path, String text) {
        files.put(path, text);
        return this;
    }

    DakotaProblem script(String path, String body) {
        return file(path, "#!/bin/sh\n" + body + "\n");
    }

    /** The folder of the last run, by either. */
    Path last() {
        return folder.resolve("run" + runs);
    }

    String read(String file) throws IOException {
        return Files.readString(last().resolve(file));
    }

    private Path layOut() throws IOException {
        runs++;
        Files.createDirectories(last());
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = last().resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
            assertThat(path.toFile().setExecutable(file.getValue().startsWith("#!")))
                    .isTrue();
        }
        return last();
    }

    /** With one variable, x, at 0.5. */
    Report winnow(String outputs, String fidelity) throws IOException, InterruptedException {
        return winnow("variables: [{name: x, lower: 0, upper: 1}]\n" + outputs, fidelity, Map.of("x", 0.5));
    }

    /** The assignment passes through JSON, as on its way to a worker. */
    Report winnow(String problem, String fidelity, Map<String, Object> values)
            throws IOException, InterruptedException {
        StudyDefinition study =
                StudyReader.read("""
        name: compared
        %s
        fidelities: [{name: high, cost: 1, protocol: dakota, %s}]
        stop: {cost: 9}""".formatted(problem, fidelity).getBytes(UTF_8));
        Map<String, Object> design = new LinkedHashMap<>();
        study.variables().forEach(variable -> design.put(variable.name(), values.get(variable.name())));
        List<StudyFile> manifest = files.keySet().stream()
                .map(path -> new StudyFile(path, "0".repeat(64), false))
                .toList();
        String sent = Json.MAPPER.writeValueAsString(
                Assignment.of(UUID.randomUUID(), study, 1, study.highest(), design, manifest));
        return new SolverRun(
                        Json.MAPPER.readValue(sent, Assignment.class),
                        layOut(),
                        UUID.randomUUID().toString())
                .run(new CompletableFuture<>());
    }

    /** With one variable, x, at 0.5. */
    Map<String, Double> dakota(String drivers, String... responses) throws IOException, InterruptedException {
        return dakota("continuous_design 1 descriptors 'x' initial_point 0.5", drivers, List.of(responses));
    }

    /** Evaluates the initial point, and gives the responses in Dakota's tabular file. */
    Map<String, Double> dakota(String variables, String drivers, List<String> responses)
            throws IOException, InterruptedException {
        return dakota(variables, drivers, responses, "no_gradients");
    }

    /** @param gradients Dakota's keywords for them. It prints what it has read in dakota.out */
    Map<String, Double> dakota(String variables, String drivers, List<String> responses, String gradients)
            throws IOException, InterruptedException {
        Path programs = programs();
        Path directory = layOut();
        Files.writeString(directory.resolve("dakota.in"), """
        environment tabular_data output_precision 15
        method vector_parameter_study num_steps 0 step_vector %s
        variables active design %s
        interface %s parameters_file 'params.in' results_file 'results.out'
        responses response_functions %d descriptors '%s' %s no_hessians
        """.formatted(
                        "0 ".repeat(designVariables(variables)),
                        variables,
                        drivers,
                        responses.size(),
                        String.join("' '", responses),
                        gradients));
        Process dakota = new ProcessBuilder(programs.resolve("dakota").toString(), "-i", "dakota.in")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("dakota.out").toFile())
                .start();
        try {
            assertThat(dakota.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(dakota.exitValue()).as(read("dakota.out")).isZero();
        } finally {
            dakota.destroyForcibly();
        }
        String[] row =
                read("dakota_tabular.dat").lines().toList().get(1).strip().split("\\s+", -1);
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < responses.size(); i++) {
            values.put(responses.get(i), Double.valueOf(row[row.length - responses.size() + i]));
        }
        return values;
    }

    private static int designVariables(String variables) {
        return Pattern.compile("(\\d+) descriptors")
                .matcher(variables.replaceFirst("(?s)\\w+_state.*", ""))
                .results()
                .mapToInt(count -> Integer.parseInt(count.group(1)))
                .sum();
    }
}
