package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.history.Estimate;
import io.winnow.model.study.Objective;
import io.winnow.model.text.Json;
import io.winnow.optimizer.analysis.FittedModel;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedGainTest {
    /** Its runs leave a gap round the optimum. */
    private static Trial sampled(int runs, double factor) {
        Trial trial = new Trial(1, Trial.cost(50));
        trial.goal = factor < 0 ? Objective.Goal.MAXIMIZE : Objective.Goal.MINIMIZE;
        trial.high = x -> factor * Trial.forrester(x);
        for (int i = 0; i < runs; i++) {
            trial.add(0, "high", Map.of("x0", i < 8 ? 0.09 * i : 0.07 * i + 0.35));
        }
        IntStream.range(0, 6).forEach(i -> trial.add(0, "low", Map.of("x0", 0.01 + 0.19 * i)));
        return trial;
    }

    /** By the midpoint rule over the normal density. */
    private static double improvement(Estimate estimate, double best, double sign) {
        return IntStream.range(-800, 800)
                .mapToDouble(i -> (i + 0.5) / 100)
                .map(z -> Math.max(0, sign * (best - estimate.mean() - z * estimate.deviation()))
                        * Math.exp(-z * z / 2)
                        / Math.sqrt(2 * Math.PI)
                        / 100)
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"filter-gei, 1", "filter-gei, -2500", "filter-gei-async, 0.001", "augmented-ei, 1"})
    void itIsTheLargestExpectedImprovementInTheObjectivesUnits(String strategy, double factor) {
        Trial trial = sampled(10, factor);
        trial.strategy = trial.strategy.with("name", strategy);
        Reasons reasons = ((Decision.Propose) trial.next()).reasons();

        FittedModel model =
                FittedModel.of(trial.study(), trial.history, reasons).orElseThrow();
        double largest = IntStream.rangeClosed(0, 500)
                .mapToObj(i -> model.predict("high", Map.of("x0", i / 500.0))
                        .orElseThrow()
                        .get("y"))
                .mapToDouble(estimate -> improvement(estimate, trial.bestValue(), Math.signum(factor)))
                .max()
                .orElseThrow();
        assertThat(reasons.expectedGain()).isPositive().isCloseTo(largest, withinPercentage(2));
    }

    @Test
    void itShrinksAsTheStudyConverges() {
        Trial trial = sampled(10, 1);
        double first = trial.step().reasons().expectedGain();
        IntStream.range(0, 5).forEach(i -> trial.step());

        assertThat(trial.reasons().expectedGain()).isBetween(0.0, first / 100);
    }

    @Test
    void tooFewRunsGiveNone() {
        Reasons reasons = sampled(9, 1).step().reasons();

        assertThat(reasons.expectedGain()).isNull();
        assertThat(Json.MAPPER.writeValueAsString(reasons))
                .contains("\"tooFewRuns\":true")
                .doesNotContain("expectedGain");
        assertThat(Json.MAPPER.readValue(Json.MAPPER.writeValueAsString(reasons), Reasons.class))
                .isEqualTo(reasons);
    }
}
