package io.winnow.model.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.text.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemReaderTest {
    private static final String STUDY = """
            name: wheel
            variables:
              - {name: hub, lower: 1, upper: 5}
              - {name: wall, lower: 0.1, upper: 0.75, step: 0.1}
              - {name: blades, type: integer, lower: 3, upper: 9}
              - {name: alloy, values: [steel, no, 7075]}
              - {name: bolts, values: [4, 6, 12]}
            objectives: [{name: mass}]
            constraints:
              - {name: stress, lower: -1, upper: 250}
              - {expression: hub + 2*wall <= 4}
            fidelities:
              - {name: beam, cost: 0.01, command: run}
              - {name: shell, cost: 0.1, command: run}
              - {name: solid, cost: 1, command: run, noisy: true}
              - {name: rig, cost: 9, external: true, noise: 0.5}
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
        assertThat(study.fidelities()).extracting(Fidelity::noisy).containsExactly(false, false, true, true);
        assertThat(study.requiredOutputs()).containsExactly("mass", "stress");
    }

    @Test
    void valuesAreWhatTheUserWrote() {
        List<Variable> variables = read(STUDY).variables();

        assertThat(variables.get(1).count()).isEqualTo(7);
        assertThat(variables.get(1).value(2)).isEqualTo(0.3);
        assertThat(variables.get(2).value(0)).isEqualTo(3L);
        assertThat(variables.get(3).accept("NO")).isEqualTo("no");
        assertThat(variables.get(3).accept(7075.0)).isEqualTo("7075");
        assertThat(variables.get(4).accept("12")).isEqualTo(12L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lower: -1          | lower: 300              | the constraint on stress is from 300
            lower: 1, upper: 5 | lower: 5, upper: 4      | the range of hub is from 5
            step: 0.1          | step: 1                 | longer than the range of wall
            lower: 3,          | lower: 2.5,             | must be a whole number
            steel, no          | steel, Steel            | 'Steel' is listed twice
            2*wall             | 2*wal                   | 'wal' is not a variable; did you mean 'wall'
            2*wall             | alloy                   | 'alloy' is categorical
            2*wall             | 2 wall                  | is not a whole expression
            2*wall             | exec(wall)              | 'exec' is not one of the functions
            2*wall             | wall.getClass()         | '.' is not arithmetic
            <= 4               | == 4                    | 'wall' is discrete
            <= 4               | <= 1                    | to meet 'hub + 2*wall <= 1'
            <= 4}              | <= 4}NEXT{expression: hub > 3.9} | together with
            name: stress       | name: hub               | 'hub' is a variable
            name: stress       | name: mass              | 'mass' is the objective
            stop:              | strategy: vf-eiLINEstop: | vf-ei takes at most two fidelities
            """)
    void refusesByName(String right, String wrong, String message) {
        String text = STUDY.replace(right, wrong.replace("NEXT", "\n  - ").replace("LINE", "\n"));

        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRegionThatIsASpeckOfTheBoxIsAccepted() {
        AllowedRegion region = read(STUDY.replace("hub + 2*wall <= 4", "abs(hub*blades - 20.123) < 1e-4"))
                .allowedRegion();

        assertThat(region.broken(region.find())).isEmpty();
    }
}
