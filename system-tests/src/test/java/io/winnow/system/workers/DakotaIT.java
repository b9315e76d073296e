package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Whole studies beside real Dakota. {@code DakotaComparisonTest} in the worker compares single runs in detail. */
@ExtendWith(SharedCoordinator.class)
class DakotaIT {
    private final Api api;

    @TempDir
    Path folder;

    DakotaIT(Api api) {
        this.api = api;
    }

    @BeforeEach
    void needsDakota() {
        Child.require(Child.onPath("dakota"), "Dakota");
    }

    @Test
    void dakotaGivesTheSameResultForEveryDesignOfAStudy() throws Exception {
        Path study = Files.createDirectories(folder.resolve("study/parts")).getParent();
        script(study.resolve("parts/wing.sh"), "v[2] + 100 * v[3] + v[4]");
        script(study.resolve("parts/body.sh"), "v[3] * v[4]");
        Files.writeString(study.resolve("study.yaml"), """
        name: beside-dakota
        pool: beside-dakota
        variables:
          - {name: wall, values: [0.25, 0.5]}
          - {name: blades, type: integer, lower: 3, upper: 9}
          - {name: chord, lower: 0, upper: 2}
        objectives: [{name: mass}]
        fidelities:
          - name: high
            cost: 1
            command: wing.sh
            protocol: dakota
            dakota: {order: dakota, furtherDrivers: [body.sh], responses: [parts, mass], copyFiles: ["parts/*"]}
        strategy: {name: random}
        stop: {cost: 8}
        """);
        List<Evaluation> history;
        try (Child worker = Child.winnow(
                        folder,
                        api.environment(),
                        "worker",
                        "--pool",
                        "beside-dakota",
                        "--slots",
                        "high=2",
                        "--work",
                        "work");
                Child submit =
                        Child.winnow(folder, api.environment(), "submit", "study/study.yaml", "--wait", "--json")) {
            history = api.history(submit.ends(0).json(StudySummary.class).id());
            assertThat(history).as(worker.err()).hasSize(8);
        }
        // Dakota takes a set's member by its place.
        String points = history.stream()
                .map(Evaluation::variables)
                .map(x ->
                        x.get("chord") + " " + x.get("blades") + (x.get("wall").equals(0.25) ? " 0" : " 1"))
                .collect(Collectors.joining("\n"));

        List<Double> masses = lastColumnOfDakota(study, """
        environment tabular_data
        method list_parameter_study list_of_points %s
        variables
          continuous_design 1 descriptors 'chord'
          discrete_design_range 1 descriptors 'blades'
          discrete_design_set real 1 descriptors 'wall' elements 0.25 0.5
        interface analysis_drivers 'wing.sh' 'body.sh' fork work_directory link_files 'parts/*'
        responses response_functions 2 descriptors 'parts' 'mass' no_gradients no_hessians
        """.formatted(points));

        assertThat(history.stream().map(run -> run.outputs().get("mass")))
                .usingElementComparator(closeTo(1e-6))
                .containsExactlyElementsOf(masses);
    }

    @Test
    void objectivesBoundsAndEqualitiesAreAskedForInDakotasOrder() throws Exception {
        Child.script(folder.resolve("driver.sh"), "cp \"$1\" asked; echo 1 2 3 4 > \"$2\"");
        Files.writeString(folder.resolve("study.yaml"), """
        name: order
        variables: [{name: chord, lower: 0, upper: 2}]
        objectives: [{name: drag}, {name: mass}]
        constraints: [{name: lift, equals: 4, tolerance: 0.1}, {name: stress, upper: 5}]
        fidelities: [{name: high, cost: 1, command: driver.sh, protocol: dakota}]
        files: [driver.sh]
        stop: {cost: 8}
        """);
        JsonNode tried;
        try (Child trial = Child.winnow(folder, Map.of(), "try", "study.yaml", "--json")) {
            tried = trial.ends(0).json(JsonNode.class);
        }

        lastColumnOfDakota(folder, """
        environment tabular_data
        method list_parameter_study list_of_points 1
        variables continuous_design 1 descriptors 'chord'
        interface analysis_drivers 'driver.sh' fork
        responses objective_functions 2 nonlinear_inequality_constraints 1 nonlinear_equality_constraints 1
          descriptors 'drag' 'mass' 'stress' 'lift' no_gradients no_hessians
        """);

        assertThat(Path.of(tried.get("directory").asString(), "asked"))
                .hasSameTextualContentAs(folder.resolve("asked"));
        assertThat(tried.get("outputs")).hasToString("{\"drag\":1.0,\"mass\":2.0,\"stress\":3.0,\"lift\":4.0}");
    }

    /** The example's own method takes half a minute, so its input file gets a list of the designs in its table. */
    @Test
    void dakotaGivesTheExamplesTableFromItsInputFile() throws Exception {
        Path example = Child.ROOT.resolve("examples/dakota-driver");
        Files.copy(example.resolve("fin.py"), folder.resolve("fin.py"), StandardCopyOption.COPY_ATTRIBUTES);
        List<String[]> rows = rows(example);
        String points = rows.stream().map(row -> row[2] + " " + row[3]).collect(Collectors.joining("\n"));
        String input = Files.readString(example.resolve("dakota.in"))
                .replace("initial_state 200", "initial_state 2")
                .replaceFirst("efficient_global\\s+seed = 1", "list_parameter_study list_of_points " + points);

        assertThat(lastColumnOfDakota(folder, input)).hasSize(9).isEqualTo(lastColumn(rows));
    }

    private static Comparator<Double> closeTo(double tolerance) {
        return (a, b) -> Math.abs(a - b) <= tolerance ? 0 : Double.compare(a, b);
    }

    /** A driver that reads by position. */
    private static void script(Path file, String mass) throws Exception {
        Files.writeString(
                file, "#!/bin/sh\nawk '{v[NR] = $1} END {printf \"1 %.17g\", " + mass + "}' \"$1\" > \"$2\"\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private static List<Double> lastColumnOfDakota(Path directory, String input) throws Exception {
        Files.writeString(directory.resolve("dakota.in"), input);
        try (Child dakota = new Child(directory, Map.of(), List.of("dakota", "-i", "dakota.in"))) {
            dakota.ends(0);
        }
        return lastColumn(rows(directory));
    }

    private static List<String[]> rows(Path directory) throws Exception {
        return Files.readAllLines(directory.resolve("dakota_tabular.dat")).stream()
                .skip(1)
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
    }

    private static List<Double> lastColumn(List<String[]> rows) {
        return rows.stream().map(row -> Double.valueOf(row[row.length - 1])).toList();
    }
}
