package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.analysis.ModelChecks;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.model.FailureModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories, units and spaces that are far from the textbook's. */
class UnevenStudiesTest {
    @Test
    void aHistoryThatHasConvergedOnZeroIsNotTakenToSpanDecades() {
        Trial trial = new Trial(2, Trial.cost(100));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 40; i++) {
            double reach = i < 12 ? 0.3 : Math.pow(0.7, i - 8);
            trial.add(
                    0,
                    "high",
                    new TreeMap<>(Map.of(
                            "x0",
                            0.3 + reach * random.nextDouble(-1, 2),
                            "x1",
                            0.3 + reach * random.nextDouble(-1, 2))));
        }

        FittedModel model = FittedModel.of(trial.study(), trial.history, null).orElseThrow();

        for (double x : List.of(0.1, 0.5, 0.7)) {
            assertThat(model.predict("high", Map.of("x0", x, "x1", 0.4))
                            .orElseThrow()
                            .get("y")
                            .mean())
                    .isCloseTo(Trial.bowl(new double[] {x, 0.4}), withinPercentage(2));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e3})
    void theFilterDoesNotDependOnTheUnitsOfTheLowFidelity(double unit) {
        assertThat(omega(unit)).isCloseTo(omega(1), within(1e-3));
    }

    private static double omega(double unit) {
        Trial trial = new Trial(2, Trial.cost(40));
        trial.low = x -> unit * (Trial.bowl(x) + 0.1 * Math.sin(5 * x[0]));
        trial.step();
        return trial.step().reasons().omega();
    }

    @Test
    void theNumberOfLabelsLeavesTheLengthScaleOfAnotherVariableAlone() {
        assertThat(theta(50) / theta(2)).isBetween(0.5, 2.0);
    }

    /** Of a continuous variable, from so few runs that the prior decides. */
    private static double theta(int labels) {
        Trial trial = new Trial(1, Trial.cost(40));
        trial.variables = List.of(
                Variable.linear("x", 0, 1),
                Variable.categorical(
                        "label",
                        IntStream.range(0, labels).mapToObj(i -> "a" + i).toList()));
        trial.add(0, "high", new TreeMap<>(Map.of("label", "a0", "x", 0.1)));
        trial.add(0, "high", new TreeMap<>(Map.of("label", "a1", "x", 0.8)));
        return ModelChecks.of(FittedModel.of(trial.study(), trial.history, null).orElseThrow())
                .hyperparameters()
                .get(0)
                .theta()
                .get(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"FILTER_GEI", "FILTER_GEI_ASYNC"})
    void aDiscreteDesignThatFailedOnlyAtTheLowFidelityStillRunsAtTheHigh(Name name) {
        Trial trial = new Trial(1, Trial.cost(40));
        trial.strategy = trial.strategy.withName(name);
        trial.variables = List.of(Variable.integer("n", 0, 8));
        trial.high = x -> (x[0] - 5) * (x[0] - 5);
        trial.low = x -> x[0] == 5 ? Double.NaN : (x[0] - 5) * (x[0] - 5);
        trial.add(0, "low", Map.of("n", trial.variables.get(0).value(5)));

        assertThat(trial.finish()).isEqualTo(StopReason.EXHAUSTED);

        assertThat(trial.bestValue()).isZero();
        assertThat(trial.history)
                .extracting(Evaluation::fidelity, Evaluation::variables)
                .doesNotHaveDuplicates();
    }

    @Test
    @Tag("slow")
    void noRunJoinsAnotherAtTheEdgeOfARegionThatCrashes() {
        for (int seed = 1; seed <= 12; seed++) {
            Trial trial = new Trial(2, Trial.cost(100));
            trial.seed = seed;
            trial.strategy = trial.strategy.withName(Name.FILTER_GEI_ASYNC);
            trial.fidelities = trial.fidelities.subList(1, 2);
            trial.high = x -> x[0] > 0.7 ? Double.NaN : Math.sin(9 * x[0]) * Math.cos(5 * x[1]) - 0.3 * x[0];
            Sampling.latinHypercube(40, 2, new SplittableRandom(seed))
                    .forEach(x -> trial.add(0, "high", new TreeMap<>(Map.of("x0", x[0], "x1", x[1]))));
            for (int decision = 0; decision < 4; decision++) {
                FailureModel failures = OutputModels.ofResults(
                                new TrainingSet(trial.study(), trial.history), Reasons.withoutModel(List.of()))
                        .orElseThrow()
                        .failures(0);
                Decision.Propose batch = (Decision.Propose)
                        Optimizer.of(trial.study()).next(trial.history, trial.reasons(), Map.of("high", 6));
                assertThat(batch.proposals().stream().filter(run -> failures.risky(Trial.point(run.variables()))))
                        .hasSizeLessThanOrEqualTo(1);
                batch.proposals().forEach(run -> trial.add(batch.iteration(), "high", run.variables()));
            }
        }
    }
}
