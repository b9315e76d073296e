package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InequalityTest {
    private static final List<Variable> VARIABLES = List.of(Variable.linear("a", -9, 9), Variable.linear("e", -9, 9));

    private static double slack(String text, double a, double e) {
        return Inequality.parse(text, VARIABLES).stream()
                .mapToDouble(one -> one.slack(new double[] {a, e}))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a + 2*e <= 10           | 2
            -a^2 >= -5              | 1
            2**A ≥ 1e0              | 3
            1 <= e/a <= 1.75        | 0.25
            max(a, e) - min(a, e) <= sqrt(16) | 3
            log(exp(a)) <= log10(1000) | 1
            e % a <= 0              | -1
            sqrt(-a) <= 1           | -Infinity
            1/(a - 2) <= 1          | -Infinity
            """)
    void theSlackIsTheGreaterSideLessTheLesser(String text, double expected) {
        assertThat(slack(text, 2, 3)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void onlyAStrictComparisonExcludesItsEdge() {
        assertThat(slack("a <= e", 1, 1)).isZero();
        assertThat(slack("a < e", 1, 1)).isNegative();
    }

    @Property(tries = 200, seed = "1")
    void arithmeticIsJavas(@ForAll int factor, @ForAll short a, @ForAll byte e) {
        assertThat(slack("(a - e) * " + factor / 8.0 + " <= a*e - e/4", a, e))
                .isEqualTo(((double) a * e - e / 4.0) - (a - e) * (factor / 8.0));
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "a", "e", "1", ".5", "1e", "+", "-", "*", "/", "^", "(", ")", ",", "min(", "sin(", " ", "<",
                        "$")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 3000, seed = "2")
    void anyTextIsRefusedWithAReasonOrGivesANumber(@ForAll("scraps") String text) {
        List<Inequality> parsed;
        try {
            parsed = Inequality.parse(text + " <= 1", VARIABLES);
        } catch (IllegalArgumentException e) {
            assertThat(e.getMessage()).containsAnyOf("is not", "must compare");
            return;
        }
        assertThat(parsed)
                .allSatisfy(one -> assertThat(one.slack(new double[] {2, 0})).isNotNaN());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a + e <= 0.3",
                "a + e - 0.3 <= 0",
                "0.3 >= e + a",
                "1e12*a + 1e12*e <= 3e11",
                "3*a <= 0.3",
                "0.1 + 0.2 <= 0.3",
                "0.3 <= a + e <= 0.3"
            })
    void roundingBreaksNoBoundThatIncludesItsEdge(String text) {
        assertThat(slack(text, 0.1, 0.2)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a + e > 0.3", "a + e <= 0.29999999999999", "1e-20*a <= 0", "floor(10*a) + e <= 1.19999999"})
    void roundingExcusesNothingElse(String text) {
        assertThat(slack(text, 0.1, 0.2)).isNegative();
    }

    @Property(tries = 500, seed = "3")
    void decimalsCompareAsDecimals(@ForAll byte a, @ForAll byte e, @ForAll @IntRange(min = -1, max = 1) int excess) {
        String bound = BigDecimal.valueOf(3L * a + e + excess, 2).toPlainString();

        assertThat(slack("3*a + e <= " + bound, a / 100.0, e / 100.0) >= 0).isEqualTo(excess >= 0);
        assertThat(slack("3*a + e < " + bound, a / 100.0, e / 100.0) >= 0).isEqualTo(excess > 0);
    }
}
