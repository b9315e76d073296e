package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Numbers;
import org.junit.jupiter.api.Test;

class DesignOptionTest {
    private static final String MIXTURE = "constraints: [{expression: a + b + c == 1}]\n";
    private static final String BASELINE = "baseline: {a: 0.6, b: 0.3, c: 0.1, alloy: tin}\n";

    private static String design(String keys, String at) {
        String study = """
                name: mixture
                variables:
                  - {name: a, lower: 0, upper: 1}
                  - {name: b, lower: 0, upper: 1}
                  - {name: c, lower: 0, upper: 1}
                  - {name: alloy, values: [tin, zinc, lead]}
                objectives: [{name: y}]
                fidelities: [{name: high, cost: 1, command: solve}]
                stop: {cost: 20}
                """ + keys;
        return Numbers.of(DesignOption.parse(at, StudyReader.read(study.getBytes(UTF_8))));
    }

    @Test
    void whatIsNotNamedStandsAtTheBaseline() {
        assertThat(design(BASELINE + MIXTURE, "")).isEqualTo("a=0.6 b=0.3 c=0.1 alloy=tin");
        assertThat(design(BASELINE, "B=1")).isEqualTo("a=0.6 b=1 c=0.1 alloy=tin");
    }

    @Test
    void whatIsNotNamedMovesToMeetAnEquality() {
        assertThat(design(MIXTURE, "")).isEqualTo("a=0.333333 b=0.333333 c=0.333333 alloy=zinc");
        assertThat(design(MIXTURE, "a=0.8")).isEqualTo("a=0.8 b=0.1 c=0.1 alloy=zinc");
        assertThat(design(BASELINE + MIXTURE, "a=0.9")).isEqualTo("a=0.9 b=0.1 c=0 alloy=tin");
    }

    @Test
    void valuesThatLeaveAnEqualityUnmetAreRefused() {
        assertThatThrownBy(() -> design(MIXTURE, "a=0.8,b=0.8"))
                .hasMessageContaining("breaks the constraint 'a + b + c == 1'");
        assertThatThrownBy(() -> design(MIXTURE, "a=0.1,b=0.1,c=0.1"))
                .hasMessageStartingWith("a=0.1 b=0.1 c=0.1 alloy=zinc breaks");
    }

    @Test
    void aBaselineOutsideItsRangeGivesWayToTheMiddle() {
        assertThat(design("baseline: {a: 2, b: 0.3, c: 0.1, alloy: tin}\nimport: [runs.csv]", ""))
                .isEqualTo("a=0.5 b=0.3 c=0.1 alloy=tin");
    }
}
