package io.winnow.optimizer.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Objective;
import io.winnow.optimizer.Trial;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelChecksTest {
    private final SampledTrial sampled = new SampledTrial();
    private final Trial trial = sampled.trial;

    @ParameterizedTest
    @EnumSource
    void crossValidationPairsEachRunWithItsOwnPrediction(Objective.Goal goal) {
        trial.goal = goal;
        ModelChecks checks =
                ModelChecks.of(sampled.with(30, "low").with(10, "high").model());

        assertThat(checks.runs()).isEqualTo(Map.of("low", 30, "high", 10));
        assertThat(checks.validation().points()).hasSize(10).allSatisfy(point -> {
            assertThat(trial.history.get(point.evaluation() - 1).outputs()).containsEntry("y", point.observed());
            assertThat(point.predicted()).isCloseTo(point.observed(), within(1.0));
        });
        double meanSquare = checks.validation().points().stream()
                .mapToDouble(point -> Math.pow(point.predicted() - point.observed(), 2))
                .average()
                .orElseThrow();
        assertThat(checks.validation().rmse()).isCloseTo(Math.sqrt(meanSquare), within(1e-9));
        assertThat(checks.validation().r2()).isBetween(0.99, 1.0);
    }

    /** The variances of (a - 13)² on [10, 20] and of 5b on [-1, 1] are 1700/9 and 25/3. */
    @Test
    void importanceIsThatOfTheFunctionBehindTheRuns() {
        ModelChecks checks = ModelChecks.of(sampled.with(25, "high").model());

        assertThat(checks.importance().get("b")).isCloseTo(75.0 / 1775, within(0.01));
        assertThat(checks.importance().get("a")).isCloseTo(1700.0 / 1775, within(0.01));
        assertThat(checks.comparison()).isNull();
    }

    @Test
    void theLowValueIsMeasuredWhereItWasRunAndPredictedElsewhere() {
        sampled.with(6, "high").with(30, "low");
        trial.add(0, "low", trial.history.get(0).variables());

        ModelChecks.Comparison comparison = ModelChecks.of(sampled.model()).comparison();

        assertThat(comparison.correlation()).isBetween(0.99, 1.0);
        assertThat(comparison.points()).hasSize(6).allSatisfy(pair -> {
            Evaluation run = trial.history.get(pair.evaluation() - 1);
            assertThat(pair.measured()).isEqualTo(pair.evaluation() == 1);
            assertThat(pair.low())
                    .isCloseTo(
                            trial.low.applyAsDouble(Trial.point(run.variables())), within(pair.measured() ? 0 : 0.5));
        });
    }

    @Test
    void aConstantObjectiveGivesFiniteFigures() {
        trial.high = x -> 7;
        trial.low = x -> 3;

        ModelChecks checks =
                ModelChecks.of(sampled.with(6, "low").with(10, "high").model());

        assertThat(checks.validation().r2()).isNull();
        assertThat(checks.toString()).doesNotContain("NaN", "Infinity");
    }
}
