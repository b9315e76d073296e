package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedRegionTest {
    private static String chain(int length, String sign) {
        return IntStream.rangeClosed(1, length).mapToObj(i -> "x_" + i).collect(Collectors.joining(sign));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        20  | type: integer, lower: 200, upper: 8000  | <=
        20  | type: integer, lower: 1, upper: 25      | <
        20  | lower: 0, upper: 1                      | <=
        40  | lower: 1e-6, upper: 1, scale: log       | >
        30  | lower: 0, upper: 1, step: 0.01          | + 0.02 <=
        100 | lower: -5, upper: 5                     | >=
        """)
    void orderedVariablesAreFound(int count, String range, String sign) {
        AllowedRegion region = Studies.with(
                        "variables: [{name: x, count: " + count + ", " + range + "}]",
                        "constraints: ['" + chain(count, " " + sign + " ") + "']")
                .allowedRegion();

        assertThat(region.broken(region.find())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s <= 0.01", "%s >= 29.9", "7 <= %s <= 7.000001", "(%s)^2 <= 0.01"})
    void aThinSliceOfManyVariablesIsFound(String rule) {
        AllowedRegion region = Studies.with(
                        "variables: [{name: x, count: 30, lower: 0, upper: 1}]",
                        "constraints: ['" + rule.replace("%s", chain(30, " + ")) + "']")
                .allowedRegion();

        assertThat(region.broken(region.find())).isEmpty();
    }

    /** The k-th of n ordered uniform numbers has the mean k / (n + 1). */
    @Test
    void drawsOfOrderedVariablesFillTheirRegionEvenly() {
        AllowedRegion region = Studies.with(
                        "variables: [{name: x, count: 19, lower: 0, upper: 1}]",
                        "constraints: [" + chain(19, " <= ") + "]")
                .allowedRegion();
        SplittableRandom random = new SplittableRandom(1);

        assertThat(Stream.generate(() -> region.draw(random).orElseThrow())
                        .limit(200)
                        .mapToDouble(design -> (double) design.get("x_5"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.25, within(0.03));
    }

    @Test
    void aChainThatCannotCloseIsRefused() {
        assertThatThrownBy(() -> Studies.with(
                        "variables: [{name: x, count: 5, lower: 0, upper: 1}]",
                        "constraints: [" + chain(5, " < ") + " < x_1]"))
                .hasMessageContaining("no design within");
    }
}
