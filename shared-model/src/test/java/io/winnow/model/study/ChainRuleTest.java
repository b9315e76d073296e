package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Gradients;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChainRuleTest {
    private static final String VARIABLES =
            "variables: [{name: x, lower: -2, upper: 2}, {name: n, type: integer, lower: 1, upper: 5}, {name: z, lower: 3, upper: 3}]";
    private static final Map<String, Object> DESIGN = Map.of("x", -0.5, "n", 2L, "z", 3.0);

    /** Each is smooth and finite whatever its operands are, but for kinks that a drawn point misses. */
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / (2 + B^2))",
            "(-A)",
            "(+A)",
            "abs(A)",
            "sqrt(1 + A^2)",
            "cbrt(1 + A^2)",
            "exp(sin(A))",
            "log(2 + cos(A))",
            "log10(1 + A**2)",
            "pow(2 + sin(A), cos(B))",
            "min(A, B)",
            "max(A, B)",
            "tan(sin(A))",
            "asin(sin(A) / 2)",
            "acos(cos(A) / 2)",
            "atan(A)",
            "(A % (2 + sin(B)))",
            "(A * floor(b) + ceil(a))");

    private static StudyDefinition study(String outputs, String gradients) {
        return Studies.with(
                VARIABLES,
                "outputs: [" + outputs + "]",
                "fidelities: [{name: high, cost: 1, command: run, constants: {k: 10}, gradients: [" + gradients
                        + "]}]");
    }

    private static Gradients complete(StudyDefinition study, Map<String, Double> reported, Gradients given) {
        Map<String, Double> outputs = new ResultRules(study.highest(), study.requiredOutputs())
                .ofGiven(DESIGN, reported)
                .outputs();
        return ChainRule.of(study, study.highest()).complete(DESIGN, outputs, given);
    }

    private static String expression(Random random, int depth) {
        return depth == 0
                ? List.of("a", "b", "0.7").get(random.nextInt(3))
                : FORMS.get(random.nextInt(FORMS.size()))
                        .replace("A", expression(random, depth - 1))
                        .replace("B", expression(random, depth - 1));
    }

    @Property(tries = 300, seed = "1")
    void theDerivativesOfAnyExpressionMatchFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        String text = expression(random, 1 + random.nextInt(3));
        Arithmetic arithmetic = new Arithmetic(text);
        Map<String, Double> point = Map.of("a", 4 * random.nextDouble() - 2, "b", 4 * random.nextDouble() - 2);
        double step = 1e-6;

        double[] partials = arithmetic.partials(point::get);

        assertThat(partials).hasSameSizeAs(arithmetic.names());
        for (int i = 0; i < partials.length; i++) {
            String moved = arithmetic.names().get(i);
            double above = arithmetic.evaluate(name -> point.get(name) + (name.equals(moved) ? step : 0));
            double below = arithmetic.evaluate(name -> point.get(name) - (name.equals(moved) ? step : 0));
            assertThat(partials[i]).as("%s by %s", text, moved).isCloseTo((above - below) / (2 * step), within(1e-6));
        }
    }

    @Test
    void aGradientPassesThroughOutputsVariablesConstantsAndOtherDerivedOutputs() {
        StudyDefinition study =
                study("{name: y, expression: k * glide + n * X^2 + z}, {name: glide, expression: cl / CD}", "y");
        Gradients given = Gradients.of(Map.of("CL", Map.of("x", 1.0, "z", 0.0), "cd", Map.of("x", 0.5, "z", 2.0)));

        Gradients all = complete(study, Map.of("CL", 8.0, "CD", 2.0), given);

        assertThat(ChainRule.of(study, study.highest()).asked()).containsExactly("y", "CD", "cl");
        assertThat(all.slopes())
                .containsEntry("glide", Map.of("x", -0.5, "z", -4.0))
                .containsEntry("y", Map.of("x", -7.0, "z", -39.0))
                .containsKeys("CL", "CD");
        assertThat(all.lost()).isEmpty();
    }

    @Test
    void aSlopeThatASourceLacksIsUnknownAndNotZero() {
        StudyDefinition study = study("{name: y, expression: a + b + z}", "y");
        Gradients given = Gradients.of(Map.of("a", Map.of("x", 1.0, "z", 1.0), "b", Map.of("x", 2.0)));

        assertThat(complete(study, Map.of("a", 1.0, "b", 1.0), given).slopes()).containsEntry("y", Map.of("x", 3.0));
    }

    @Test
    void aLossIsTracedToItsSource() {
        StudyDefinition study = study("{name: y, expression: a * b}", "y");
        Gradients given = Gradients.of(Map.of("a", Map.of("x", 1.0, "z", 1.0)));
        Map<String, Double> values = Map.of("a", 1.0, "b", 1.0);

        assertThat(complete(study, values, given.and(Gradients.lost("b", "it diverged")))
                        .lost())
                .isEqualTo(Map.of("y", "it needs the gradient of b: it diverged"));
        assertThat(complete(study, values, given).lost())
                .isEqualTo(Map.of("y", "none was given for b, from which it is derived"));
    }

    @Test
    void aValueThatIsGivenInPlaceOfItsSourcesKeepsItsOwnGradient() {
        Gradients given = Gradients.of(Map.of("y", Map.of("x", 7.0)));

        assertThat(complete(study("{name: y, expression: a * x}", "y"), Map.of("y", 1.0), given))
                .isEqualTo(given);
    }

    @Test
    void anOutputOfVariablesAloneHasAGradientOnlyWhereGradientsAreUsed() {
        String rule = "{name: y, expression: x * z}";

        assertThat(complete(study(rule, "y"), Map.of(), Gradients.NONE).slopes())
                .isEqualTo(Map.of("y", Map.of("x", 3.0, "z", -0.5)));
        assertThat(complete(study(rule, ""), Map.of(), Gradients.NONE)).isEqualTo(Gradients.NONE);
    }

    @Test
    void anInfiniteSlopeIsLeftOut() {
        assertThat(complete(study("{name: y, expression: x + sqrt(z - 3)}", "y"), Map.of(), Gradients.NONE)
                        .slopes())
                .isEqualTo(Map.of("y", Map.of("x", 1.0)));
    }
}
