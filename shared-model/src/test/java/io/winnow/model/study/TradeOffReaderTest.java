package io.winnow.model.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.text.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several objectives, equalities, a baseline and lacking outputs. */
class TradeOffReaderTest {
    private static final String STUDY = """
            name: wing
            variables:
              - {name: bump, count: 2, lower: -1, upper: 1}
              - {name: a, lower: 0, upper: 1}
              - {name: b, lower: 0, upper: 2}
              - {name: ribs, type: integer, lower: 3, upper: 9}
              - {name: alloy, values: [steel, 7075]}
              - {name: chord, lower: 5, upper: 5}
            baseline: {bump: 0, a: 0.5, b: 0.25, ribs: 4, alloy: 7075}
            objectives: [{name: drag, threshold: 0.02}, {name: volume, goal: maximize}]
            outputs: [{name: fuel, expression: 2 * volume}]
            constraints:
              - {name: lift, equals: 0.3, tolerance: 0.001}
              - {name: moment, upper: 1}
              - {expression: a + 2*b == 1}
            fidelities:
              - {name: low, cost: 0.1, command: run, lacks: [volume]}
              - {name: high, cost: 1, command: run}
            stop: {cost: 60}
            """;

    private static StudyDefinition read(String text) {
        return StudyReader.read(text.getBytes(UTF_8));
    }

    @Test
    void aStudyReadsBackFromItsJsonAsAFileAndAsStored() {
        StudyDefinition study = read(STUDY);
        String json = Json.MAPPER.writeValueAsString(study);

        assertThat(read(json)).isEqualTo(study);
        assertThat(Json.MAPPER.readValue(json, StudyDefinition.class)).isEqualTo(study);
    }

    @Test
    void theBaselineHasEveryVariableInItsOwnType() {
        assertThat(read(STUDY).baseline())
                .isEqualTo(Map.of(
                        "bump_1", 0.0, "bump_2", 0.0, "a", 0.5, "b", 0.25, "ribs", 4L, "alloy", "7075", "chord", 5.0));
        assertThat(read(STUDY.replace("bump: 0", "bump: [0.1, 0.2]")).baseline())
                .containsEntry("bump_2", 0.2);
        assertThat(read(STUDY.replace("bump: 0", "bump_1: 0.7, bump: 0")).baseline())
                .containsEntry("bump_1", 0.7)
                .containsEntry("bump_2", 0.0);
    }

    @Test
    void equalitiesComeLastAmongTheOutputsAndALackTakesWhatIsDerivedFromIt() {
        StudyDefinition study = read(STUDY);

        assertThat(study.requiredOutputs()).containsExactly("drag", "volume", "moment", "lift");
        assertThat(study.requiredOutputs(study.fidelity("low"))).containsExactly("drag", "moment", "lift");
        assertThat(study.fidelity("low").wiring().outputs()).hasSize(1);
        assertThat(study.fidelity("low").asRun().wiring().outputs()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cost: 60 | cost: 60, target: 1 | threshold
            stop: | strategy: {name: ei}\\nstop: | ei takes
            {name: volume, goal: maximize} | {name: volume}, {name: c}, {name: d}, {name: e}, {name: f}, {name: g} | objectives
            {name: moment, upper: 1} | {name: volume, upper: 1} | give it a threshold
            `, tolerance: 0.001` | `` | needs a tolerance
            tolerance: 0.001 | tolerance: 0 | tolerance
            equals: 0.3 | equals: 0.3, lower: 0 | cannot stand beside
            a + 2*b == 1 | a * b == 0.125 | it is not linear
            a + 2*b == 1 | a + ribs == 4.5 | 'ribs' is discrete
            a + 2*b == 1 | a + 2*b == 1 <= a | of its own
            a + 2*b == 1 | a + 2*b == 7 | a + 2*b == 7
            a: 0.5 | a: 0.6 | as it breaks
            bump: 0 | bump: 3 | baseline.bump_1
            bump: 0 | bump: [1, 2, 3] | a list of 2
            bump: 0 | bumps: 0 | did you mean 'bump'
            `ribs: 4, ` | `` | has no value for ribs
            ribs: 4 | ribs: 4.5 | baseline.ribs
            b: 0.25 | b: '0,25' | with a point
            lacks: [volume] | lacks: [volme] | did you mean 'volume'
            lacks: [volume] | lacks: [drag, volume, lift, moment] | nothing to tell
            cost: 1, command: run | cost: 1, command: run, lacks: [lift] | not for the highest fidelity
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(STUDY.replace(right, wrong.replace("\\n", "\n"))))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(message);
    }
}
