package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.text.Json;
import io.winnow.model.work.WorkerFeatures;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DakotaOptionsTest {
    private static String driven(String command, String options) {
        return "fidelities: [{name: high, cost: 1, protocol: dakota, constants: {n: 1}, command: \"%s\", dakota: {%s}}]"
                .formatted(command, options);
    }

    @Test
    void keysThatAreNotUsedAddNothingToTheJson() {
        DakotaOptions options = DakotaOptions.of(
                Studies.with(driven("run", "format: standard")).highest().wiring());

        assertThat(Json.MAPPER.writeValueAsString(options))
                .isEqualTo("{\"format\":\"standard\",\"parametersFile\":\"params.in\",\"resultsFile\":\"results.out\","
                        + "\"verbatim\":false,\"labeled\":false,\"components\":[]}");
    }

    @Test
    void everyKeySurvivesJson() {
        StudyDefinition study = Studies.with(driven(
                "run",
                "order: dakota, stateSets: n, responses: [z, y], furtherDrivers: b, inputFilter: c, outputFilter: d,"
                        + " copyFiles: 'e/*'"));
        byte[] json = Json.MAPPER.writeValueAsBytes(study);

        assertThat(StudyReader.read(json)).isEqualTo(study);
        assertThat(Json.MAPPER.readValue(json, StudyDefinition.class)).isEqualTo(study);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        responses: [a, b]                       | seed: 1                                 | 'responses' lacks y
        responses: [y]                          | accept: [residual < 0]                  | 'responses' lacks residual
        responses: [CL]                         | outputs: [{name: y, expression: CL/CD}] | 'responses' lacks CD
        format: standard                        | outputs: [{name: y, expression: CL/CD}] | {responses: [CL, CD]}
        format: standard                        | accept: [residual < 0]                  | {responses: [y, residual]}
        responses: [y, Y]                       | seed: 1                                 | listed twice
        responses: [y, a b]                     | seed: 1                                 | one word
        furtherDrivers: b, components: c        | seed: 1                                 | multiple of the 2 drivers
        furtherDrivers: ' '                     | seed: 1                                 | must each be a command
        stateSets: n                            | seed: 1                                 | needs 'order: dakota'
        stateSets: m, order: dakota             | seed: 1                                 | 'm' is not among
        copyFiles: ../a                         | seed: 1                                 | inside the study file's folder
        """)
    void refusesWithTheLine(String options, String key, String message) {
        assertThatThrownBy(() -> Studies.with(driven("run", options), key))
                .hasMessageStartingWith("line 4")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        format: standard | outputs: [{name: y, expression: 2 * CL + x + n}]                  | CL
        format: standard | outputs: [{name: y, regex: y}]                                    | y
        format: standard | outputs: [{name: y, expression: CL / CD}, {name: CD, regex: CD}] | CL
        labeled: true    | outputs: [{name: y, expression: CL / CD}]                         | CL CD
        responses: [z]   | outputs: [{name: y, regex: y}]                                    | z
        """)
    void asksTheDriverForWhatNeedsNoGuess(String options, String key, String names) {
        StudyDefinition study = Studies.with(driven("run", options), key);

        assertThat(new DakotaResponses(study.highest(), study.requiredOutputs(), List.of("x")).names())
                .containsExactly(names.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        values: [0.25, 0.5]                       | type: integer, lower: 0, upper: 3 | a earlier than Dakota does
        lower: 0, upper: 1, step: 0.5             | lower: 0, upper: 1                | a earlier than Dakota does
        values: [2, 4]                            | type: integer, lower: 0, upper: 3 | a earlier than Dakota does
        type: integer, lower: 0, upper: 8, step: 2 | type: integer, lower: 0, upper: 3 | a earlier than Dakota does
        lower: 0, upper: 1                        | values: [0.25, 0.5]               | b among the derivative variables
        type: integer, lower: 0, upper: 3         | values: [2, 4]                    |
        values: [oak, ash]                        | lower: 0, upper: 1                |
        """)
    void warnsWhereTheOrderIsNotDakotasUntilOneIsChosen(String a, String b, String warning) {
        String variables = "variables: [{name: a, %s}, {name: b, %s}]".formatted(a, b);
        List<String> warnings = StudyWarnings.of(Studies.with(variables, driven("run", "")));

        assertThat(warnings)
                .hasSize(warning == null ? 0 : 1)
                .allSatisfy(text -> assertThat(text).contains(warning, "{order: dakota}"));
        for (String order : List.of("order: dakota", "order: winnow")) {
            assertThat(StudyWarnings.of(Studies.with(variables, driven("run", order))))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a {PARAMETERS} {RESULTS} && b {PARAMETERS} {RESULTS}  | true  | 1
        a params.in results.out; b                            | false | 1
        a > $DAKOTA_RESULTS_FILE\\nb > ${DAKOTA_RESULTS_FILE} | true  | 1
        cp -r templatedir/* . && a                            | false | 0
        a {RESULTS}.1 && b {RESULTS}.2 && add {RESULTS}       | true  | 0
        a -o {RESULTS} 2>&1                                   | false | 0
        """)
    void warnsOfSeveralProgramsThatAreGivenOneResultsFile(String command, boolean verbatim, int count) {
        assertThat(StudyWarnings.of(Studies.with(driven(command, "verbatim: " + verbatim))))
                .hasSize(count)
                .allMatch(text -> text.contains("furtherDrivers"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        labeled: true     | false
        order: winnow     | false
        order: dakota     | true
        responses: y      | true
        furtherDrivers: b | true
        inputFilter: b    | true
        outputFilter: b   | true
        copyFiles: a/b    | true
        """)
    void aKeyThatAnOldWorkerWouldPassOverNeedsAFeature(String options, boolean needed) {
        StudyDefinition study = Studies.with(driven("run", options));

        assertThat(WorkerFeatures.neededBy(study, study.highest()))
                .isEqualTo(needed ? Set.of(WorkerFeatures.DAKOTA_KEYS) : Set.of());
    }

    @Test
    void aPatternToCopyMustMatch() {
        StudyDefinition study = Studies.with(driven("run", "copyFiles: 'template/*'"));

        assertThatThrownBy(() -> DakotaCopies.check(study, List.of("templatedir/a")))
                .hasMessageContaining("'template/*' matches none");
    }
}
