package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.data.Warp;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Solvers that print penalties and outliers, and outputs that need a warp. */
class WrongNumbersTest {
    private static Trial trial(Name name, double cost) {
        Trial trial = new Trial(2, Trial.cost(cost));
        trial.strategy = trial.strategy.withName(name);
        return trial;
    }

    private static Trial sampled(int runs, ToDoubleFunction<double[]> high) {
        Trial trial = trial(Name.FILTER_GEI_ASYNC, 1000);
        trial.fidelities = trial.fidelities.subList(1, 2);
        trial.high = high;
        Sampling.latinHypercube(runs, 2, new SplittableRandom(runs))
                .forEach(x -> trial.add(0, "high", new TreeMap<>(Map.of("x0", x[0], "x1", x[1]))));
        return trial;
    }

    private static Reasons next(Trial trial) {
        return ((Decision.Propose) trial.next()).reasons();
    }

    @ParameterizedTest
    @EnumSource(names = {"FILTER_GEI", "FILTER_GEI_ASYNC"})
    void anUndeclaredPenaltyIsWithstoodAndPointedOut(Name name) {
        Trial trial = trial(name, 16);
        trial.high = x -> x[0] > 0.7 ? 1e20 : 1 + Trial.bowl(x);

        trial.low = x -> x[0] > 0.7 ? 1e20 : 1 + Trial.bowl(x) + 0.1 * x[0];
        trial.finish();

        assertThat(trial.bestValue()).isCloseTo(1, within(1e-4));
        assertThat(trial.reasons().warnings()).anyMatch(warning -> warning.contains("'sentinel: 1e+20'"));
    }

    @ParameterizedTest
    @CsvSource({
        "1e20, 1, 1e+20",
        "-1e300, 1, -1e+300",
        "1.0000000200408773e20, 1, 1.0000000200408773E20",
        "1.7976931348623157e308, 1, 1.7976931348623157E308",
        "9999, 2, 9999",
        "9999, 1,",
        "1.2345678e20, 1,",
        "-9999, 2,",
        "5, 3,"
    })
    void aPenaltyIsHugeAndRoundOrBadAndRepeated(double value, int times, String named) {
        Trial trial = sampled(8, x -> 1 + Trial.bowl(x));
        trial.high = x -> value;
        IntStream.range(0, times).forEach(i -> trial.add(0, "high", Map.of("x0", 1.0, "x1", i / 3.0)));

        assertThat(next(trial).warnings())
                .filteredOn(warning -> warning.contains("sentinel"))
                .hasSize(named == null ? 0 : 1)
                .allMatch(warning -> warning.contains("'sentinel: " + named + "'"));
    }

    @Test
    void outliersAreNamedAndLeftOutUntilTheyAreCorrected() {
        Trial trial = sampled(36, Trial::bowl);
        List<Evaluation> right = List.copyOf(trial.history);
        for (int number : List.of(5, 17, 30)) {
            Evaluation run = right.get(number - 1);
            trial.history.set(
                    number - 1,
                    new Evaluation(
                            number,
                            0,
                            "high",
                            run.state(),
                            run.variables(),
                            Map.of("y", run.outputs().get("y") + number / 30.0),
                            null));
        }

        Reasons withOutliers = next(trial);

        assertThat(withOutliers.treatments().get("y").suspects()).containsExactly(5, 17, 30);
        assertThat(withOutliers.warnings()).singleElement().asString().contains("suspect", "5, 17, 30");
        assertThat(FittedModel.of(trial.study(), trial.history, withOutliers)
                        .orElseThrow()
                        .predict("high", right.get(16).variables())
                        .orElseThrow()
                        .get("y")
                        .mean())
                .isCloseTo(right.get(16).outputs().get("y"), within(1e-3));
        assertThat(((Decision.Propose) Optimizer.of(trial.study()).next(right, withOutliers))
                        .reasons()
                        .warnings())
                .isEmpty();
    }

    @Test
    void anEarlyOutlierOfALongImportIsFound() {
        Trial trial = sampled(200, Trial::bowl);
        Evaluation run = trial.history.get(2);
        trial.history.set(2, new Evaluation(3, 0, "high", run.state(), run.variables(), Map.of("y", 2.0), null));

        assertThat(next(trial).treatments().get("y").suspects()).containsExactly(3);
    }

    @Test
    void aLoneRunThatIsFarBetterThanTheRestMayBeANarrowOptimum() {
        Trial trial = sampled(30, Trial::bowl);
        trial.high = x -> -1;
        trial.add(0, "high", Map.of("x0", 0.7, "x1", 0.7));

        assertThat(next(trial).treatments().get("y").suspects()).isEmpty();
    }

    @Test
    void valuesThatAreZeroButForRoundingBringNoLogarithm() {
        Trial trial = sampled(20, x -> (1 + Trial.bowl(x)) * Math.cos(Math.PI / 2 * x[0]));
        IntStream.range(0, 4).forEach(i -> trial.add(0, "high", new TreeMap<>(Map.of("x0", 1.0, "x1", i / 3.0))));

        assertThat(next(trial).treatments().get("y").warp()).isEqualTo(Warp.NONE);
    }

    @Test
    void theWarpIsChosenByEvidence() {
        ToDoubleFunction<double[]> wave = x -> Math.sin(4 * x[0]) + Math.cos(3 * x[1]);

        assertThat(next(sampled(25, wave)).treatments().get("y").warp()).isEqualTo(Warp.NONE);
        assertThat(next(sampled(25, x -> Math.exp(5 * wave.applyAsDouble(x))))
                        .treatments()
                        .get("y")
                        .warp())
                .isEqualTo(Warp.LOGARITHM);
        assertThat(next(sampled(25, x -> Math.exp(3 * wave.applyAsDouble(x)) - 1e4))
                        .treatments()
                        .get("y")
                        .warp())
                .isEqualTo(Warp.LONG_TAIL);
    }

    @Property(tries = 200, seed = "1")
    void aWarpIsUndoneAndHasItsSlope(@ForAll Warp warp, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double offset = random.nextDouble(-3, 3);
        Trial trial = sampled(6, x -> offset + Math.exp(random.nextDouble(-2, 6)));
        List<Observations> levels = new TrainingSet(trial.study(), trial.history).fidelities();
        OutputTransform transform = warp.over(levels, List.of(levels.get(0).transform()), levels.get(0))
                .get(0);
        double value = levels.get(0).values()[0];

        assertThat(transform.restore(transform.standardise(value))).isCloseTo(value, within(1e-9));
        assertThat(Math.log((transform.standardise(value + 1e-6) - transform.standardise(value - 1e-6)) / 2e-6))
                .isCloseTo(transform.logSlope(value), within(1e-3));
    }
}
