package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EqualitiesTest {
    private static final String MIXTURE = """
            variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}, {name: c, lower: 0, upper: 1}]
            objectives: [{name: y}]
            constraints: [{expression: %s}]
            stop: {cost: 18}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void aNarrowBandOnAnOutputIsMetAtItsOptimum(String strategy) {
        WrittenTrial trial =
                new WrittenTrial(strategy, """
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
                objectives: [{name: y}]
                constraints: [{name: r, equals: 0.72, tolerance: 0.0005}]
                stop: {cost: 16}
                """, x -> Map.of("y", Trial.bowl(x), "r", x[0] * x[0] + x[1] * x[1]));

        assertThat(trial.best().get("r")).isCloseTo(0.72, within(0.0005));
        assertThat(trial.best().get("y")).isCloseTo(0.18, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"filter-gei, a + b + c == 1", "filter-gei-async, a + b + c == 1", "filter-gei, 1 <= a + b + c <= 1"})
    void everyDesignOfAMixtureSumsToOneAndItsCornersAreTried(String strategy, String rule) {
        WrittenTrial trial = new WrittenTrial(
                strategy,
                MIXTURE.formatted(rule),
                x -> Map.of("y", 1 + Math.pow(x[0] - 0.1, 2) + Math.pow(x[1] - 0.7, 2) + Math.pow(x[2] - 0.5, 2)));

        assertThat(trial.history)
                .allSatisfy(run -> assertThat(
                                Arrays.stream(Trial.point(run.variables())).sum())
                        .isCloseTo(1, within(1e-12)));
        for (String name : List.of("a", "b", "c")) {
            assertThat(trial.history)
                    .anyMatch(run ->
                            run.iteration() == 0 && (double) run.variables().get(name) > 0.5);
        }
        assertThat(trial.best().get("y")).isCloseTo(1.03, within(0.001));
    }
}
