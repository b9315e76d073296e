package io.winnow.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
    private static final List<String> CHOICES =
            List.of("name", "value", "params_chord", "twist [deg]", "CD", "timeout", "=");

    @ParameterizedTest
    @CsvSource({
        "nmae, name",
        "timout, timeout",
        "cd, CD",
        "chord, params_chord",
        "Twist, twist [deg]",
        "max_timeout, timeout"
    })
    void aSlipOrAWordOfANameIsNear(String typed, String meant) {
        assertThat(Words.hint(typed, CHOICES)).isEqualTo("did you mean '" + meant + "'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"initial", "expression", "equals", "DRAG", "CL", "x", ""})
    void anyOtherWordGetsTheList(String typed) {
        assertThat(Words.hint(typed, CHOICES)).isEqualTo("there are " + String.join(", ", CHOICES) + ".");
    }
}
