package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.text.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The key of a study file, and the gradients beside a posted result. */
class GivenGradientsTest {
    private static final StudyDefinition STUDY = Studies.with(
            "variables: [{name: b, count: 2, lower: 0, upper: 1}, {name: n, lower: 0, upper: 1, step: 0.5}, {name: c, lower: 3, upper: 3}]",
            "sentinel: 1e20",
            "fidelities: [{name: high, cost: 1, external: true, gradients: y}]");

    private static Observation post(String gradients) {
        String body =
                "{'variables': {'b_1': 0, 'b_2': 1, 'n': 1}, 'outputs': {'y': 1}, 'gradients': " + gradients + "}";
        return ObservationReader.observations(STUDY, Json.MAPPER.readTree(body.replace('\'', '"')))
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'y': [1, 2, 3]}                          | {b_1=1.0, b_2=2.0, c=3.0} |
            {'Y': {'C': 3, 'b': [1, 2], 'n': 9}}      | {b_1=1.0, b_2=2.0, c=3.0} |
            {'y': {'b_2': 2}}                         | {b_2=2.0}                 |
            {'y': [1, null, 1e20]}                    | {b_1=1.0}                 | its slope along b_2 is 'null', and 1 more cannot be used either
            {'y': {'b': null, 'c': 3}}                | {c=3.0}                   | its slope along b_1 is 'null', and 1 more cannot be used either
            {'y': 'NaN'}                              | {}                        | it is 'NaN'
            null                                      | {}                        | none was given
            """)
    void whatIsGivenIsKeptAndWhatFailedIsLostAlone(String gradients, String slopes, String cause) {
        Observation result = post(gradients);

        assertThat(result.outputs()).isEqualTo(Map.of("y", 1.0));
        assertThat(result.gradients().getOrDefault("y", Map.of())).hasToString(slopes);
        assertThat(result.lostGradients().get("y")).isEqualTo(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'y': [1, 2]}                    | gradients.y: has 2 numbers, but needs 3, one for each continuous variable, held ones too: b_1, b_2, c
            {'y': [1, 2, 3, 4]}              | has 4 numbers, but needs 3
            {'y': {'b_0': 1, 'b_1': 2}}      | names 'b_0', which is not a variable
            {'y': {'b': [1]}}                | needs 2, one for each member of b
            {'y': {'b': 1}}                  | must give a list for the array b
            {'y': {'b': [1, 2], 'B_1': 1}}   | gives the slope along b_1 twice
            {'y': {'c': [1]}}                | must give one number for c
            {'y': [1, '2,5', 3]}             | has '2,5' for b_2, which is no number
            {'y': 4}                         | must be a list of numbers or an object
            {'y': [1, 2, 3], 'Y': [1, 2, 3]} | is given twice
            {'yy': [1, 2, 3]}                | gradients.yy: is not among the outputs
            [1, 2, 3]                        | gradients: must be an object
            """)
    void whatCouldBeMisreadIsRefused(String gradients, String message) {
        assertThatThrownBy(() -> post(gradients)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lower: 0, upper: 1            | gradients: [stres]                  | did you mean 'stress'?
            lower: 0, upper: 1            | gradients: true                     | lists the outputs whose gradients the solver gives
            lower: 0, upper: 1            | gradients: [y, Y]                   | 'Y' is listed twice
            lower: 0, upper: 1            | gradients: [stress], lacks: stress  | 'stress' is an output that this fidelity lacks
            lower: 0, upper: 1, step: 0.5 | gradients: [y]                      | needs a continuous variable
            """)
    void aFidelityDeclaresOnlyGradientsThatItCanHave(String variable, String keys, String message) {
        assertThatThrownBy(() -> Studies.with(
                        "variables: [{name: x, " + variable + "}]",
                        "constraints: [{name: stress, upper: 1}]",
                        "fidelities: [{name: low, cost: 1, command: a, " + keys
                                + "}, {name: high, cost: 1, command: b}]"))
                .hasMessageContainingAll("fidelities[0].gradients", message);
    }

    @Test
    void aGradientFileThatNoFidelityReadsGetsAWarning() {
        String rule = "outputs: [{name: y, gradient: of_grad}]";

        assertThat(StudyWarnings.of(Studies.with(rule)))
                .singleElement()
                .asString()
                .contains("gradients: [y]");
        assertThat(
                        StudyWarnings.of(
                                Studies.with(
                                        rule,
                                        "fidelities: [{name: low, cost: 1, command: a, gradients: [Y]}, {name: high, cost: 1, command: b}]")))
                .isEmpty();
    }
}
