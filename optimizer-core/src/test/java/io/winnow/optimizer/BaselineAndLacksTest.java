package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.EvaluationState;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimum is 0.08, at (0.5, 0.5). */
class BaselineAndLacksTest {
    private static final String STUDY = """
            variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
            objectives: [{name: y}]
            constraints: [{name: c, lower: 1}]
            stop: {cost: 16}
            """;

    private static Map<String, Double> truth(double[] x) {
        return Map.of("y", Trial.bowl(x), "c", x[0] + x[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async", "ei"})
    void theBaselineRunsFirstAndOnceAtEveryFidelity(String strategy) {
        WrittenTrial trial =
                new WrittenTrial(strategy, STUDY + "baseline: {a: 0.9, b: 0.35}\n", BaselineAndLacksTest::truth);

        for (String fidelity : List.of("low", "high")) {
            assertThat(trial.runs(fidelity))
                    .filteredOn(run -> run.variables().equals(Map.of("a", 0.9, "b", 0.35)))
                    .containsExactly(trial.runs(fidelity).get(0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void theSearchBuildsOnABaselineThatIsTheOnlyGoodDesignKnown(String strategy) {
        WrittenTrial trial = new WrittenTrial(strategy, """
                variables: [{name: x, count: 4, lower: 0, upper: 1}]
                baseline: {x: 0.36}
                objectives: [{name: y}]
                stop: {cost: 24}
                """, x -> Map.of("y", 2 - Math.exp(-Trial.bowl(x) / 0.02)));

        assertThat(trial.runs("high").get(0).outputs().get("y")).isGreaterThan(1.5);
        assertThat(trial.best().get("y")).isLessThan(1.1);
    }

    @ParameterizedTest
    @CsvSource({"filter-gei, c", "filter-gei, y", "filter-gei-async, c", "filter-gei-async, y"})
    void anOutputThatTheLowFidelityLacksIsModelledFromTheHigh(String strategy, String lacked) {
        WrittenTrial trial = new WrittenTrial(
                strategy,
                STUDY + "fidelities: [{name: low, cost: 0.1, lacks: [" + lacked + "]}, {name: high, cost: 1}]",
                BaselineAndLacksTest::truth);

        assertThat(trial.runs("low"))
                .isNotEmpty()
                .allMatch(run -> run.state() == EvaluationState.SUCCEEDED
                        && !run.outputs().containsKey(lacked));
        assertThat(trial.best().get("y")).isCloseTo(0.08, within(0.003));
    }
}
