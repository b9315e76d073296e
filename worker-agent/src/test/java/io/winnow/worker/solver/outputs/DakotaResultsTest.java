package io.winnow.worker.solver.outputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.Wiring;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DakotaResultsTest {
    private static final List<String> NAMES = List.of("loss", "angle");
    private static final DakotaOptions LABELED =
            new DakotaOptions(DakotaOptions.Format.STANDARD, "params.in", "results.out", false, true, List.of());

    private static Map<String, Double> read(String text, DakotaOptions options) throws BadResults {
        return DakotaResults.parse(text, options.resultsFile(), options.labeled(), NAMES)
                .outputs(NAMES, Wiring.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1500 2",
                "  1.5e3 Loss\n2 angle\n",
                "1500 loss\n2 loss",
                "1.5D+03 f1 2.",
                "1500 f\n2 g\n[1 2]\n[[ 1 0 0 1 ]]",
                "{\"functions\": {\"angle\": 2, \"loss\": 1500}, \"fail\": \"false\"}"
            })
    void readsValuesByPosition(String text) throws BadResults {
        assertThat(read(text, DakotaOptions.DEFAULT)).isEqualTo(Map.of("loss", 1500.0, "angle", 2.0));
    }

    @Test
    void readsValuesByLabelWhenAsked() throws BadResults {
        assertThat(read("2 angle\n7 mass\n1 loss", LABELED)).isEqualTo(Map.of("loss", 1.0, "angle", 2.0, "mass", 7.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        FAIL                | says 'FAIL'
        `  failed 1 2`      | says 'failed
        {"fail": "true"}    | says that the run failed
        1 nan               | angle is 'nan'
        -Infinity 1         | loss is '-Infinity'
        1 f                 | no value for angle
        1 2 3               | has 3 values
        1 2 3               | responses: [
        2 angle 1500 loss   | labelled 'angle' stands where loss is due; set 'dakota: {labeled: true}'
        2 "ANGLE" 1500      | stands where loss is due
        2 f 1500 loss       | stands where angle is due
        loss 1 2            | 'loss' stands where a number is due
        """)
    void failsWithTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text, DakotaOptions.DEFAULT))
                .hasMessageStartingWith("results.out")
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 500)
    void aValueReadsBackAndAnyTextGivesValuesOrNamesTheFile(
            @ForAll long bits,
            @ForAll @Chars({'1', 'f', ' ', '\n', '[', '{', '}', '"', ':', 'D', '-', '.'}) @StringLength(max = 12)
                    String text)
            throws BadResults {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value));
        assertThat(read(value + " f\n0", DakotaOptions.DEFAULT)).containsEntry("loss", value);
        try {
            assertThat(read(text, DakotaOptions.DEFAULT)).hasSize(2);
        } catch (BadResults e) {
            assertThat(e).hasMessageStartingWith("results.out");
        }
    }
}
