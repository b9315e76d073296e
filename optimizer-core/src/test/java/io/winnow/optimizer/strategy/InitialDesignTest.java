package io.winnow.optimizer.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InitialDesignTest {
    private static List<Map<String, Object>> designs(Trial trial, String fidelity) {
        return trial.runs(fidelity).stream().map(Evaluation::variables).toList();
    }

    @Test
    void threeHighFidelityPointsAVariableAreAmongSixLowFidelityOnes() {
        Trial trial = new Trial(4, Trial.cost(50));
        assertThat(trial.step().iteration()).isZero();
        assertThat(designs(trial, "high")).hasSize(12);
        assertThat(designs(trial, "low")).hasSize(24).doesNotHaveDuplicates().containsAll(designs(trial, "high"));
    }

    @ParameterizedTest
    @EnumSource(
            names = {"RANDOM", "FILTER_GEI_ASYNC"},
            mode = EnumSource.Mode.EXCLUDE)
    void dependsOnTheSeedAndNotOnTheStrategy(Name name) {
        Trial trial = new Trial(3, Trial.cost(50));
        Decision first = trial.next();
        trial.strategy = trial.strategy.withName(name);
        assertThat(trial.next()).isEqualTo(first);
        trial.seed = 2;
        assertThat(trial.next()).isNotEqualTo(first);
    }

    @Test
    void takesItsSizesFromTheOptions() {
        Trial trial = new Trial(2, Trial.cost(50));
        trial.strategy = trial.strategy.with("initialHigh", "7").with("initialLow", "4");
        trial.step();
        assertThat(designs(trial, "low")).hasSize(4);
        assertThat(designs(trial, "high")).hasSize(7).containsAll(designs(trial, "low"));
    }

    @Test
    void aLatinHypercubeHasOnePointInEverySliceOfEveryAxis() {
        List<double[]> points = Sampling.latinHypercube(10, 3, new SplittableRandom(1));
        for (int axis : new int[] {0, 1, 2}) {
            assertThat(points.stream().map(x -> (int) (10 * x[axis])))
                    .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        }
    }

    @Test
    void thinningDropsTheOneOfTheClosestPairWhoseSecondNeighbourIsNearer() {
        List<double[]> points =
                Stream.of(0.0, 0.4, 0.45, 0.6, 1.0).map(x -> new double[] {x}).toList();
        assertThat(Sampling.thin(points, 4)).extracting(x -> x[0]).containsExactly(0.0, 0.4, 0.6, 1.0);
    }

    @ParameterizedTest
    @CsvSource({"FILTER_GEI, 15, true", "FILTER_GEI, 30, false", "FILTER_GEI_ASYNC, 6, false"})
    void aStudyIsToldWhenTheDefaultStrategyStartsWithMuchOfItsBudget(
            StrategyOptions.Name name, double cost, boolean told) {
        Trial trial = new Trial(2, Trial.cost(cost));
        trial.strategy = trial.strategy.withName(name);

        assertThat(trial.step().reasons().warnings())
                .hasSize(told ? 1 : 0)
                .allMatch(warning -> warning.contains("48% of the budget") && warning.contains("filter-gei-async"));
    }
}
