package io.winnow.optimizer.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StrategyOptions;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Trial;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FittedModelTest {
    private static final Map<String, Object> DESIGN = Map.of("a", 16.0, "b", 0.2);

    private final SampledTrial sampled = new SampledTrial();
    private final Trial trial = sampled.trial;

    @ParameterizedTest
    @EnumSource
    void eachFidelityIsPredictedInItsOwnUnitsAndSign(Objective.Goal goal) {
        trial.goal = goal;
        FittedModel model = sampled.with(30, "low").with(8, "high").model();

        assertThat(model.predict("high", DESIGN).orElseThrow().get("y").mean())
                .isCloseTo(SampledTrial.high(16, 0.2), within(0.3));
        assertThat(model.predict("low", DESIGN).orElseThrow().get("y").mean())
                .isCloseTo(SampledTrial.low(16, 0.2), within(0.3));
    }

    @Test
    void itIsSurerAtARunThanAwayFromAll() {
        FittedModel model = sampled.with(6, "high").model();
        Evaluation run = trial.best();

        Estimate at = model.predict("high", run.variables()).orElseThrow().get("y");
        Estimate away =
                model.predict("high", Map.of("a", 20.0, "b", 1.0)).orElseThrow().get("y");

        assertThat(at.mean()).isCloseTo(trial.bestValue(), within(0.3));
        assertThat(at.deviation()).isBetween(0.0, away.deviation() / 3);
    }

    @Test
    void thereIsNoneUntilTwoHighFidelityRunsHaveSucceeded() {
        sampled.with(2, "high").with(10, "low");
        assertThat(FittedModel.of(trial.study(), trial.history, null)).isPresent();

        trial.setState(0, EvaluationState.FAILED);
        assertThat(FittedModel.of(trial.study(), trial.history, null)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0 0.4, 0.95", "0.1 0.5 0.9, 0.757", "0 0.4 0.6 1, 0.757"})
    void withAFewHighFidelityRunsItsDeviationIsOfTheOrderOfItsError(String runs, double x) {
        Trial forrester = new Trial(1, Trial.cost(100));
        forrester.high = Trial::forrester;
        forrester.low = at -> 0.5 * Trial.forrester(at) + 10 * (at[0] - 0.5) - 5;
        IntStream.range(0, 50).forEach(i -> forrester.add(0, "low", Map.of("x0", i / 49.0)));
        Stream.of(runs.split(" ", -1)).forEach(at -> forrester.add(0, "high", Map.of("x0", Double.valueOf(at))));

        Estimate estimate = FittedModel.of(forrester.study(), forrester.history, null)
                .orElseThrow()
                .predict("high", Map.of("x0", x))
                .orElseThrow()
                .get("y");

        assertThat(estimate.mean()).isCloseTo(Trial.forrester(new double[] {x}), within(3 * estimate.deviation()));
        assertThat(estimate.deviation()).isLessThan(15);
    }

    @Test
    void aFidelityWithOneRunIsLeftOut() {
        FittedModel model = sampled.with(1, "low").with(5, "high").model();

        assertThat(model.predict("low", DESIGN)).isEmpty();
        assertThat(model.predict("high", DESIGN)).isPresent();
    }

    @Test
    void runsPastThoseThatSetTheHyperparametersAreStillHeld() {
        FittedModel model = sampled.with(160, "high").model();

        assertThat(model.models.objective().kriging().leaveOneOut()).hasSize(160);
        assertThat(model.predict("high", DESIGN).orElseThrow().get("y").mean())
                .isCloseTo(SampledTrial.high(16, 0.2), within(0.05));
    }

    @ParameterizedTest
    @EnumSource(names = {"FILTER_GEI", "FILTER_GEI_ASYNC"})
    void itIsTheModelThatDecides(StrategyOptions.Name strategy) {
        trial.strategy = trial.strategy.withName(strategy).with("initialHigh", "3");
        trial.step();
        FittedModel shown =
                FittedModel.of(trial.study(), trial.history, trial.reasons()).orElseThrow();

        Reasons decided = trial.step().reasons();

        assertThat(ModelChecks.of(shown).hyperparameters()).hasSize(2).isEqualTo(decided.hyperparameters());
        Reasons.Candidate first = decided.candidates().get(0);
        assertThat(shown.predict("high", first.variables())
                        .orElseThrow()
                        .get("y")
                        .mean())
                .isCloseTo(first.prediction(), within(1e-6));
    }
}
