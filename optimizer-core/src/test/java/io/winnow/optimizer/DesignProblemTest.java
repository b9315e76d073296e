package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.analysis.ModelSections;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both Filter-GEI strategies on constraints, crashes, discrete variables, noise and many decades. */
@ParameterizedClass
@EnumSource(names = {"FILTER_GEI", "FILTER_GEI_ASYNC"})
class DesignProblemTest {
    private final Trial trial = new Trial(2, Trial.cost(24));

    DesignProblemTest(Name name) {
        trial.strategy = trial.strategy.withName(name);
    }

    private Incumbent best() {
        trial.finish();
        return Incumbent.of(trial.study(), trial.history).orElseThrow();
    }

    private double[] bestPoint() {
        return Trial.point(best().run().variables());
    }

    @Test
    void aSmallFeasibleIslandIsFoundAndThenItsBestShore() {
        trial.other = x -> Math.hypot(x[0] - 0.8, x[1] - 0.3);
        trial.constraints = List.of(new Constraint.OnOutput("c", null, 0.05));

        assertThat(bestPoint()).containsExactly(new double[] {0.75, 0.3}, within(0.02));
        assertThat(best().run().outputs().get("c")).isLessThanOrEqualTo(0.05);
    }

    @Test
    void aWindowHoldsFromBothSides() {
        trial.other = x -> 1e12 * (x[0] + x[1]);
        trial.constraints = List.of(new Constraint.OnOutput("c", 1e12, 1.02e12));

        assertThat(bestPoint()).containsExactly(new double[] {0.5, 0.5}, within(0.02));
    }

    @Test
    void withNoFeasibleDesignThereIsNoBestAndTheSearchHeadsForTheNearest() {
        trial.stop = Trial.cost(12);
        trial.other = x -> 2 - x[0];
        trial.constraints = List.of(new Constraint.OnOutput("c", null, 0.9));

        assertThat(trial.finish()).isEqualTo(StopReason.COST);
        assertThat(Incumbent.of(trial.study(), trial.history)).isEmpty();
        assertThat(trial.runs("high")).anyMatch(run -> run.outputs().get("c") < 1.01);
    }

    @Test
    void anOptimumOnTheEdgeOfAnInputConstraintIsReachedFromInside() {
        trial.constraints = List.of(new Constraint.OnInputs("x0 + x1 >= 1"));

        assertThat(bestPoint()).containsExactly(new double[] {0.5, 0.5}, within(0.01));
        assertThat(trial.history)
                .allMatch(run -> Arrays.stream(Trial.point(run.variables())).sum() >= 1);
    }

    @Test
    void aRegionWhereOnlyTheLowFidelityCrashesStillGetsHighRuns() {
        trial.low = x -> Trial.bowl(x) < 0.04 ? Double.NaN : Trial.bowl(x);

        assertThat(Trial.bowl(bestPoint())).isLessThan(1e-3);
    }

    @Test
    void theRightLabelAndIntegerAreFound() {
        trial.variables = List.of(Variable.categorical("kind", List.of("a", "b", "c")), Variable.integer("n", 1, 40));
        trial.high = x -> (x[0] == 1 ? 0 : 30) + Math.pow(x[1] - 17 - x[0], 2);

        assertThat(best().run().variables()).containsExactly(Map.entry("kind", "b"), Map.entry("n", 18L));
    }

    @Test
    void aFiniteSpaceThatIsUsedUpEndsTheStudy() {
        trial.variables = List.of(Variable.integer("a", 0, 2), Variable.stepped("b", 0, 1, 0.5));
        trial.constraints = List.of(new Constraint.OnInputs("a + b <= 2"));

        assertThat(trial.finish()).isEqualTo(StopReason.EXHAUSTED);
        assertThat(trial.runs("high"))
                .extracting(Evaluation::variables)
                .hasSize(7)
                .doesNotHaveDuplicates();
    }

    @Test
    void aLuckyRunOfANoisyFidelityIsNotTheBest() {
        trial.stop = Trial.cost(1);
        trial.fidelities = List.of(new Fidelity("high", 1, "unused", null, null, null, true, 0.1, null, null));
        SplittableRandom random = new SplittableRandom(1);
        trial.high = x -> Trial.bowl(x) + 0.1 * random.nextGaussian();
        for (int i = 0; i < 100; i++) {
            trial.add(0, "high", Map.of("x0", Math.floorDiv(i, 10) / 9.0, "x1", i % 10 / 9.0));
        }
        trial.high = x -> -0.3;
        trial.add(0, "high", Map.of("x0", 0.7, "x1", 0.3));
        Incumbent best = Incumbent.of(trial.study(), trial.history).orElseThrow();

        assertThat(Trial.bowl(Trial.point(best.run().variables()))).isLessThan(0.08);
        assertThat(best.estimate().deviation()).isBetween(0.005, 0.1);
    }

    @Test
    void anOutputThatSpansManyDecadesIsMinimised() {
        trial.high = x -> 1e-9 * Math.pow(10, 20 * Trial.bowl(x));
        trial.low = x -> 3 * trial.high.applyAsDouble(x);

        assertThat(Trial.bowl(bestPoint())).isLessThan(1e-3);
    }

    @Test
    void repeatedPointsThatDisagreeDoNoHarm() {
        for (double shift : List.of(0.0, 0.0, 1e-3)) {
            trial.high = x -> Trial.bowl(x) + shift;
            trial.add(0, "high", Map.of("x0", 0.6, "x1", 0.6));
        }

        assertThat(Trial.bowl(bestPoint())).isLessThan(1e-3);
    }

    @Test
    void aDesignOnTheEdgeIsNotShutOutByRounding() {
        trial.variables = List.of(Variable.stepped("a", 0, 0.3, 0.1), Variable.stepped("b", 0, 0.3, 0.1));
        trial.constraints = List.of(new Constraint.OnInputs("a + b <= 0.3"));
        trial.high = x -> Math.hypot(x[0] - 0.1, x[1] - 0.2);

        assertThat(bestPoint()).containsExactly(0.1, 0.2);
        assertThat(trial.runs("high")).hasSize(10);
    }

    @Test
    void heldVariablesChangeNothingButTheDesignsThatShowThem() {
        Trial plain = new Trial(2, Trial.cost(10));
        plain.strategy = trial.strategy;
        plain.constraints = List.of(new Constraint.OnInputs("x0 + x1 >= 0.8"));
        trial.stop = plain.stop;
        trial.variables = List.of(
                Variable.linear("x0", 0, 1),
                Variable.linear("edge", 0.8, 0.8),
                Variable.linear("x1", 0, 1),
                Variable.categorical("kind", List.of("b")));
        trial.constraints = List.of(new Constraint.OnInputs("x0 + x1 >= edge"));
        trial.high = x -> Trial.bowl(new double[] {x[0], x[2]});

        plain.finish();
        trial.finish();

        assertThat(trial.history)
                .extracting(Evaluation::outputs)
                .isEqualTo(plain.history.stream().map(Evaluation::outputs).toList());
        assertThat(trial.history)
                .allSatisfy(run ->
                        assertThat(run.variables()).containsEntry("edge", 0.8).containsEntry("kind", "b"));
        FittedModel model = FittedModel.of(trial.study(), trial.history, null).orElseThrow();
        assertThat(new ModelSections(model).slices())
                .extracting(ModelSections.Slice::variable)
                .containsExactly("x0", "x1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 <= x0 + x1 + x2 <= 1", "0.999999 <= x0 + x1 + x2 <= 1.000001"})
    @Tag("slow")
    void aContinuousStudyInAThinRegionSpendsItsBudget(String rule) {
        trial.variables = new Trial(3, trial.stop).variables;
        trial.constraints = List.of(new Constraint.OnInputs(rule));
        trial.stop = Trial.cost(9);

        assertThat(trial.finish()).isEqualTo(StopReason.COST);
        assertThat(trial.bestValue()).isLessThan(0.02);
    }

    @Test
    @Tag("slow")
    void aRegionOfOnePointIsAnErrorAndNotAFinishedStudy() {
        trial.constraints = List.of(new Constraint.OnInputs("x0 + x1 <= 0"));

        assertThatThrownBy(trial::finish).hasMessageContaining("No further design was found");
    }

    @Test
    void twelveOrderedVariablesAreSearched() {
        trial.variables = new Trial(12, trial.stop).variables;
        trial.constraints = List.of(new Constraint.OnInputs(
                trial.variables.stream().map(Variable::name).collect(Collectors.joining(" <= "))));
        trial.strategy =
                trial.strategy.with("initialHigh", "4").with("initialLow", "12").with("orders", "2");
        trial.stop = Trial.iterations(2);

        assertThat(trial.finish()).isEqualTo(StopReason.ITERATIONS);
        assertThat(trial.history)
                .hasSizeGreaterThan(16)
                .allSatisfy(run -> assertThat(Trial.point(run.variables())).isSorted());
    }
}
