package io.winnow.cli.gradients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class GradientCheckTest {
    private final List<Map<String, Object>> designs = new ArrayList<>();
    private String further = "";
    private double start = 0.4;
    private double jitter;

    /** Of y = sum of exp(x_i), with the slopes that a solver makes of the true ones. */
    private Findings check(int count, UnaryOperator<Map<String, Double>> solver, String... flags) throws Exception {
        StudyDefinition study = StudyReader.read("""
                name: check
                variables: [{name: x, count: %d, lower: 0.1, upper: 1%s}]
                objectives: [{name: y}]
                fidelities: [{name: high, cost: 1, command: solve, gradients: y}]
                stop: {cost: 9}""".formatted(count, further).getBytes(UTF_8));
        Map<String, Object> design = new LinkedHashMap<>();
        Map<String, Double> slopes = new LinkedHashMap<>();
        for (String name : study.continuousVariables()) {
            design.put(name, start);
            slopes.put(name, Math.exp(start));
        }
        CheckOptions options = CommandLine.populateCommand(new CheckOptions(), flags);
        Report here = run(design, 0).with(Gradients.of(Map.of("y", solver.apply(slopes))));
        GradientCheck check = new GradientCheck(study, design, here, options);
        Findings findings = check.run(moved -> {
            designs.add(moved);
            return run(moved, designs.size() % 2 * jitter);
        });
        assertThat(designs).hasSize(check.runs());
        return findings;
    }

    private static Report run(Map<String, Object> design, double error) {
        double value =
                design.values().stream().mapToDouble(x -> Math.exp((double) x)).sum();
        return new Report(Outcome.SUCCEEDED, Map.of("y", value + error), null, "", "");
    }

    private static UnaryOperator<Map<String, Double>> times(double factor, String names) {
        return slopes -> {
            slopes.replaceAll((name, slope) -> name.matches(names) ? factor * slope : slope);
            return slopes;
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.02  | .*  | true  | agrees with the finite differences.
            -1    | .*  | false | has the wrong sign.
            1000  | .*  | false | has the wrong scale: it is 1000 times the finite differences.
            -0.5  | .*  | false | has the wrong sign and scale: it is -0.5 times
            -1    | x_2 | false | has the wrong sign along x_2.
            1.5   | x_3 | false | has the wrong size along x_3.
            """)
    void aFaultIsNamedPlainly(double factor, String names, boolean passed, String words) throws Exception {
        Findings findings = check(3, times(factor, names));

        assertThat(findings.passed()).isEqualTo(passed);
        assertThat(findings.conclusions()).singleElement().asString().startsWith("The gradient of y " + words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.1|''", "1|''", "0.9999|''", "1|, scale: log", "0.1|, scale: log"})
    void atABoundTheRunsStayInsideAndAreAsAccurate(double value, String scale) throws Exception {
        start = value;
        further = scale;

        assertThat(check(30, times(1, ""), "--tolerance", "0.0001").passed()).isTrue();
        assertThat(designs).flatExtracting(Map::values).allMatch(x -> (double) x >= 0.1 && (double) x <= 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 47, 99})
    void oneWrongSignAmongAHundredIsFoundIn24Runs(int wrong) throws Exception {
        Findings findings = check(100, times(-1, "x_" + wrong));

        assertThat(findings.runs()).isEqualTo(24);
        assertThat(findings.passed()).isFalse();
        assertThat(findings.comparisons())
                .filteredOn(one -> one.verdict().wrong())
                .singleElement()
                .satisfies(one -> assertThat(one.along()).contains("x_" + wrong));
    }

    @Test
    void chosenVariablesAreCheckedOneByOne() throws Exception {
        assertThat(check(100, times(-1, "x_47"), "--along", "X_47,x_5").comparisons())
                .extracting(one -> one.label() + " " + one.verdict())
                .containsExactly("x_5 AGREES", "x_47 WRONG_SIGN");
    }

    @Test
    void noiseThatDrownsTheStepIsNoVerdictOnTheGradient() throws Exception {
        jitter = 0.01;

        Findings findings = check(2, times(1, ""));

        assertThat(findings.passed()).isFalse();
        assertThat(findings.text())
                .contains("cannot be judged along x_1, x_2", "larger --step")
                .doesNotContain("wrong");
    }
}
