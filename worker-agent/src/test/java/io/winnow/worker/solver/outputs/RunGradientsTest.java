package io.winnow.worker.solver.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunGradientsTest {
    private static final Map<String, Double> VALUES = Map.of("CD", 1.0, "CL", 2.0);
    private static final Map<String, Double> SLOPES = Map.of("x", 1.5, "y", -2.0);

    @TempDir
    Path folder;

    private Assignment assignment(String keys) {
        StudyDefinition study = StudyReader.read("""
                name: wing
                variables: [{name: x, lower: 0, upper: 1}, {name: n, type: integer, lower: 0, upper: 3}, {name: y, lower: 0, upper: 1}]
                objectives: [{name: CD}]
                constraints: [{name: CL, lower: 0}]
                fidelities: [{name: high, cost: 1, command: solve, %s}]
                stop: {cost: 9}""".formatted(keys).getBytes(UTF_8));
        Map<String, Object> design = new LinkedHashMap<>();
        study.variables().forEach(variable -> design.put(variable.name(), variable.draw(0.5)));
        return Assignment.of(UUID.randomUUID(), study, 1, study.highest(), design, List.of());
    }

    private Outputs outputs(Assignment assignment) {
        return new Outputs(folder, "log", assignment.fidelity().wiring());
    }

    private Gradients read(String keys, String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text.replace("\\n", "\n"));
        Assignment assignment = assignment(keys);
        return new RunGradients(assignment, folder, outputs(assignment)).read(VALUES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "CL": null,              | in results.json it is 'null'
            "CL": [-nan, NaN],       | in results.json its slope along x is '-nan'
            "CL": [1, 2, 3],         | in results.json it has 3 numbers, but needs 2
            "CL": {"x": 1, "z": 2},  | names 'z', which is not a variable
            "CL": [1, 2], "CL": [2, 1], | gives it twice
            "lift": [1, 2],          | has gradients only of lift, cd
            """)
    void aBadGradientInTheResultsCostsNoOther(String lift, String cause) throws IOException {
        Gradients read = read(
                "gradients: [CD, CL]",
                "results.json",
                "{\"CD\": 1, \"more\": {\"gradients\": 1}, \"gradients\": {" + lift
                        + " 'cd': [0.15D+01, -2.,]}, \"CL\": 2}");

        assertThat(read.slopes()).isEqualTo(Map.of("CD", SLOPES));
        assertThat(read.lost()).containsOnlyKeys("CL");
        assertThat(read.lost().get("CL")).contains(cause);
    }

    @Test
    void aVariableThatIsNamedTwiceIsNotGuessedAt() throws IOException {
        Gradients read = read("gradients: CD", "results.json", "{\"gradients\": {\"CD\": {\"x\": 1, \"x\": 2}}}");

        assertThat(read.slopes()).isEmpty();
        assertThat(read.lost().get("CD")).contains("Duplicate").doesNotContain("ObjectNode");
    }

    @Test
    void onlyDeclaredGradientsAreRead() throws IOException, BadResults {
        String both = "{\"gradients\": {\"CD\": [1.5, -2], \"CL\": [1, 1]}}";

        assertThat(read("gradients: CD", "results.json", both)).isEqualTo(Gradients.of(Map.of("CD", SLOPES)));
        assertThat(read("gradients: []", "results.json", both)).isEqualTo(Gradients.NONE);
        assertThat(read("gradients: []", "results.json", "{\"CD\": 1, \"gradients\": 7}"))
                .isEqualTo(Gradients.NONE);
        assertThat(outputs(assignment("gradients: []")).read(List.of("CD"))).containsEntry("gradients", 7.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DRAG gradient \\n1.5\\n-2\\n  |
            1.5\\n-2                     |
            DRAG\\n2\\n1.5\\n-2           | has 3 numbers, but needs 2
            DRAG\\n1,5\\n-2\\n3           | of_grad, line 2: '1,5' is not one number with a decimal point
            DRAG\\n1.5\\nLIFT\\n-2        | of_grad, line 3: 'LIFT' is not one number
            DRAG\\n0, 1.5\\n1, -2         | line 2: '0, 1.5' is not one number
            DRAG gradient\\nnan\\n-nan    | its slope along x is 'nan'
            DRAG\\nNA\\n-2              | line 2: 'NA' is no number, and only 1 of 2 follow it
            1.5\\n−2                     |
            DRAG gradient                | has no line with one number alone
            """)
    void aFileOfOneNumberALineIsReadWholeOrNotAtAll(String text, String cause) throws IOException {
        Gradients read = read("gradients: CD, outputs: [{name: CD, gradient: of_grad}]", "of_grad", text);

        assertThat(read.slopes()).isEqualTo(cause == null ? Map.of("CD", SLOPES) : Map.of());
        assertThat(read.lost().getOrDefault("CD", "read")).contains(cause == null ? "read" : cause);
    }

    @Test
    void aGradientFileFromARunByHandIsNeverRead() throws IOException {
        Assignment assignment = assignment("gradients: CD, outputs: [{name: CD, gradient: of_grad}]");
        Files.writeString(folder.resolve("of_grad"), "1\n2\n");

        outputs(assignment).clearOld();

        assertThat(new RunGradients(assignment, folder, outputs(assignment)).read(VALUES))
                .isEqualTo(Gradients.lost("CD", "the solver wrote no of_grad"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 CD\\n2 CL\\n[ 1.5 -2 ]                   |
            1 2 [9 9][1.5\\n-2]\\n[[ 1 0\\n0 1 ]]       |
            {"functions": {}, "gradients": {"CL": [1.5, -2]}} |
            1 2                                       | has 0 gradients in brackets, where the active set asks for 1: CL
            1 2 [1.5 -2 0]                            | has 3 numbers, but needs 2
            1 2 [1.5 -2                               | does not close the bracket of gradient 1
            2 CL 1 CD [1.5 -2] [9 9]                  | leaves that of its gradients in doubt
            """)
    void dakotasBracketsGoByTheActiveSet(String text, String cause) throws IOException {
        Gradients read = read("gradients: CL, protocol: dakota", "results.out", text);

        assertThat(read.slopes()).isEqualTo(cause == null ? Map.of("CL", SLOPES) : Map.of());
        assertThat(read.lost().getOrDefault("CL", "read")).contains(cause == null ? "read" : cause);
    }
}
