package io.winnow.worker.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.text.Json;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the keys under {@code dakota} do where Dakota has no counterpart, or is more trusting. */
class DakotaKeysTest {
    private static final String DRAG = "objectives: [{name: drag}]";

    private DakotaProblem problem;

    @BeforeEach
    void begin(@TempDir Path folder) {
        problem = new DakotaProblem(folder);
    }

    @Test
    void labelsInAnotherOrderFailUntilTheStudySaysWhichCounts() throws Exception {
        problem.script("driver.sh", "printf '14.6 mass\\n52.7 stress\\n' > \"$2\"");
        String study = "objectives: [{name: stress}]\nconstraints: [{name: mass, upper: 20}]";
        Map<String, Double> right = Map.of("mass", 14.6, "stress", 52.7);

        assertThat(problem.winnow(study, "command: driver.sh").failure()).contains("labeled: true", "responses");
        assertThat(problem.winnow(study, "command: driver.sh, dakota: {responses: [stress, mass]}")
                        .failure())
                .contains("stands where stress is due");
        assertThat(problem.winnow(study, "command: driver.sh, dakota: {labeled: true}")
                        .outputs())
                .isEqualTo(right);
        assertThat(problem.winnow(study, "command: driver.sh, dakota: {responses: [Mass, stress]}")
                        .outputs())
                .isEqualTo(right);
    }

    @Test
    void responsesFeedDerivedOutputsAndAcceptRules() throws Exception {
        problem.script("driver.sh", "echo area 7; echo -8 2 nan 10 > \"$2\"");
        String study = """
        objectives: [{name: glide}]
        outputs: [{name: glide, expression: area * CL / CD}, {name: area, regex: 'area (\\S+)'}]
        accept:\s""";
        String fidelity = "command: driver.sh, dakota: {responses: [residual, CD, unused, CL]}";

        assertThat(problem.winnow(study + "[residual <= -7]", fidelity).outputs())
                .isEqualTo(Map.of("glide", 35.0, "area", 7.0, "residual", -8.0, "CD", 2.0, "CL", 10.0));
        assertThat(problem.winnow(study + "[residual <= -9]", fidelity).failure())
                .contains("residual = -8");
        assertThat(problem.winnow(study + "[unused <= 0]", fidelity).failure()).contains("no value for 'unused'");
    }

    @Test
    void aLabelledDriverIsAskedForWhatAnAcceptRuleNames() throws Exception {
        problem.script("driver.sh", "echo -8 residual 2 drag > \"$2\"");

        Report report =
                problem.winnow(DRAG + "\naccept: [residual <= -7]", "command: driver.sh, dakota: {labeled: true}");

        assertThat(report.outcome()).isEqualTo(Outcome.SUCCEEDED);
        assertThat(problem.read("params.in")).containsSubsequence("ASV_1:drag", "ASV_2:residual");
    }

    @Test
    void theJsonFileHasTheSameOrderAndResponses() throws Exception {
        problem.script("driver.sh", "echo '{\"functions\": {\"drag\": 1, \"lift\": 2}}' > \"$2\"");

        Report report = problem.winnow(
                """
                variables:
                  - {name: wall, lower: 0, upper: 1, step: 0.5}
                  - {name: cells, values: [2, 4]}
                  - {name: blades, type: integer, lower: 3, upper: 9}
                  - {name: bump, count: 2, lower: 0, upper: 1}
                """ + DRAG,
                "command: driver.sh, dakota: {format: json, order: dakota, responses: [lift, drag]}",
                Map.of("wall", 0.5, "cells", 2L, "blades", 3L, "bump_1", 0.1, "bump_2", 0.2));

        assertThat(report.outputs()).isEqualTo(Map.of("drag", 1.0, "lift", 2.0));
        var file = Json.MAPPER.readTree(problem.read("params.in"));
        assertThat(file.findValuesAsString("label"))
                .containsExactly("bump_1", "bump_2", "blades", "cells", "wall", "lift", "drag");
        assertThat(file.get("derivative_variables")).hasToString("[1,2]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        furtherDrivers: next.sh | true                        | DESIGN_FAILED | wrote no results.out.2
        furtherDrivers: next.sh | echo FAIL > $2              | DESIGN_FAILED | results.out.2 says 'FAIL'
        furtherDrivers: next.sh | echo -999 > $2              | DESIGN_FAILED | the sentinel
        furtherDrivers: next.sh | echo 1e308 > $2             | DESIGN_FAILED | no finite sum
        furtherDrivers: next.sh | echo 1 > $2; exit 255       | DESIGN_FAILED | failure of driver 2
        furtherDrivers: [next.sh, first.sh] | exit 75         | FARM_FAILED   | exit 75
        inputFilter: next.sh    | exit 1                      | DESIGN_FAILED | failure of the input filter
        outputFilter: next.sh   | exit 1                      | DESIGN_FAILED | failure of the output filter
        furtherDrivers: first.sh, outputFilter: next.sh | true | DESIGN_FAILED | the output filter wrote no results.out
        """)
    void aPartOfAResultNeverCounts(String options, String next, Outcome outcome, String cause) throws Exception {
        problem.script("first.sh", "echo 1e308 > $2")
                .script("next.sh", next)
                .file("results.out", "1")
                .file("results.out.2", "1");

        Report report = problem.winnow(DRAG, "command: first.sh, sentinel: -999, dakota: {" + options + "}");

        assertThat(report.outcome()).isEqualTo(outcome);
        assertThat(report.failure()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"driver.sh", "inner.sh"})
    void aFileThatIsMissedAtTheTopNamesTheKey(String command) throws Exception {
        String body = "cat value.txt > \"$2\"";
        problem.script("driver.sh", body).script("templatedir/inner.sh", body).file("templatedir/value.txt", "2.5");

        assertThat(problem.winnow(DRAG, "command: " + command).failure()).contains("copyFiles: [\"templatedir/*\"]");
        assertThat(problem.winnow(DRAG, "command: " + command + ", dakota: {copyFiles: ['templatedir/*']}")
                        .outputs())
                .isEqualTo(Map.of("drag", 2.5));
    }

    @Test
    void aCopyHasItsTemplatesFilledAndBringsNoOldResults() throws Exception {
        problem.script("driver.sh", "cat case/deck > \"$2\"")
                .file("case/case/deck", "<% x %>")
                .file("case/results.out", "7");
        String options = ", templates: case/case/deck, dakota: {copyFiles: 'case/*'}";

        assertThat(problem.winnow(DRAG, "command: driver.sh" + options).outputs())
                .isEqualTo(Map.of("drag", 0.5));
        assertThat(problem.winnow(DRAG, "command: 'true'" + options).failure()).contains("wrote no results.out");
    }
}
