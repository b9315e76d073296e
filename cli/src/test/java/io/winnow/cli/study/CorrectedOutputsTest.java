package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectedOutputsTest {
    private static final Map<String, Double> WHOLE = Map.of("glide", 4.0, "CL", 8.0, "CD", 2.0);
    private static final StudyDefinition STUDY = StudyReader.read("""
            name: wing
            variables: [{name: x, lower: 0, upper: 1}]
            objectives: [{name: glide}]
            outputs: [{name: glide, expression: CL / CD}]
            fidelities: [{name: high, cost: 1, command: solve}]
            stop: {cost: 20}""".getBytes(UTF_8));

    private static CorrectedOutputs correct(Map<String, Double> outputs, String entries) {
        Evaluation run = new Evaluation(1, 0, "high", EvaluationState.SUCCEEDED, Map.of("x", 0.5), outputs, null);
        return CorrectedOutputs.of(STUDY, run, List.of(entries.split(" ")));
    }

    @Test
    void theOtherOutputsStayAndCaseDoesNotMatter() {
        assertThat(correct(WHOLE, "cd=1e-1").outputs())
                .containsEntry("CD", 0.1)
                .containsEntry("CL", 8.0)
                .hasSize(3);
    }

    @Test
    void aDerivedOutputIsTakenAsGivenOnlyWhereItCannotBeComputed() {
        Map<String, Double> partial = Map.of("glide", 4.0, "CL", 8.0);

        assertThat(correct(partial, "glide=5").outputs()).containsEntry("glide", 5.0);
        assertThat(correct(partial, "CL=9").stale()).containsExactly("glide");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "glide=5|derived as CL / CD, which gives 4.0",
                "glid=5|did you mean 'glide'?",
                "x=0.2|not an output",
                "CD=2,7|is not NAME=VALUE",
                "CD=nan|is not NAME=VALUE",
                "2.7|is not NAME=VALUE",
                "CD=1 cd=2|given twice"
            })
    void whatWouldBeLostOrMisreadIsRefused(String entries, String message) {
        assertThatThrownBy(() -> correct(WHOLE, entries)).hasMessageContaining(message);
    }

    @Test
    void onlyTheOutputsWhoseValuesStayKeepTheirGradients() {
        Map<String, Double> slope = Map.of("x", 1.0);
        Evaluation run = new Evaluation(1, 0, "high", EvaluationState.SUCCEEDED, Map.of("x", 0.5), WHOLE, null)
                .withGradients(Map.of("CL", slope, "CD", slope, "glide", slope));

        assertThat(CorrectedOutputs.of(STUDY, run, List.of("CD=3")).gradients()).containsOnlyKeys("CL");
    }
}
