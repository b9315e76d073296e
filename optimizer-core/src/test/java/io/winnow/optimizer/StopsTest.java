package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StopsTest {
    @Test
    void waitsWhileAnyEvaluationIsPending() {
        Trial trial = new Trial(2, new Stop(20.0, 100.0, null, null, null, null));
        trial.step();
        trial.setState(9, EvaluationState.RUNNING);
        assertThat(trial.next()).isEqualTo(new Decision.Wait());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2, 3, 5, 7.2, 8.2, 12, 15.35})
    void theCostIsSpentToWithinOneHighFidelityRunAndNeverExceeded(double budget) {
        Trial trial = new Trial(2, Trial.cost(budget));
        assertThat(trial.finish()).isEqualTo(StopReason.COST);
        assertThat(trial.spent()).isLessThanOrEqualTo(budget).isGreaterThan(budget - 1);
        assertThat(trial.batches.get(trial.batches.size() - 1).proposals())
                .allMatch(proposal -> proposal.fidelity().equals("high"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6, 7, 12})
    void highFidelityRunsAreCountedInTotal(int count) {
        Trial trial = new Trial(2, Trial.highRuns(count));
        assertThat(trial.finish()).isEqualTo(StopReason.HIGH_FIDELITY_RUNS);
        assertThat(trial.runs("high")).hasSize(count);
        assertThat(trial.history.get(trial.history.size() - 1).fidelity()).isEqualTo("high");
    }

    @Test
    void aBudgetBelowTheInitialDesignStillLeavesHalfOfItToOptimize() {
        Trial trial = new Trial(4, Trial.cost(12));
        assertThat(trial.step().reasons().warnings()).first().asString().contains("budget is too small");
        assertThat(trial.spent()).isBetween(5.0, 6.0);
        double start = trial.bestValue();
        trial.finish();
        assertThat(trial.bestValue()).isLessThan(start / 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4})
    void iterationsAreCountedAfterTheInitialDesign(int count) {
        Trial trial = new Trial(2, Trial.iterations(count));
        assertThat(trial.finish()).isEqualTo(StopReason.ITERATIONS);
        assertThat(trial.batches).hasSize(count + 1);
        assertThat(trial.batches.get(0).proposals()).hasSize(18);
    }

    @Test
    void onlyTheHighFidelityMeetsATarget() {
        Trial trial = new Trial(2, new Stop(null, -1.0, 2, null, null, null));
        trial.low = x -> Trial.bowl(x) - 5;
        assertThat(trial.finish()).isEqualTo(StopReason.ITERATIONS);
    }

    @Test
    void aTargetIsMetFromBelowWhenMaximizing() {
        Trial trial = new Trial(2, new Stop(30.0, 6.999, null, null, null, null));
        trial.goal = Objective.Goal.MAXIMIZE;
        trial.high = x -> 7 - Trial.bowl(x);
        assertThat(trial.finish()).isEqualTo(StopReason.TARGET);
        assertThat(trial.bestValue()).isGreaterThanOrEqualTo(6.999);
        assertThat(trial.batches).hasSizeGreaterThan(1);
    }

    @Test
    void aStallCountsHighFidelityRunsSinceTheLastImprovementAfterTheInitialDesign() {
        Trial trial = new Trial(1, new Stop(50.0, null, null, null, null, 2));
        Stream.of(0.4, 0.7, 0.8, 0.9).forEach(x -> trial.add(0, "high", Map.of("x0", x)));
        trial.add(1, "high", Map.of("x0", 0.6));
        trial.add(2, "high", Map.of("x0", 0.35));
        trial.add(3, "high", Map.of("x0", 0.1));
        trial.add(3, "low", Map.of("x0", 0.95));
        assertThat(trial.next()).isInstanceOf(Decision.Propose.class);
        trial.add(4, "high", Map.of("x0", 0.0));
        assertThat(trial.next()).isEqualTo(new Decision.Finish(StopReason.STALL));
    }

    @ParameterizedTest
    @CsvSource({"FAILED, true", "ABANDONED, true", "CANCELLED, false"})
    void aRunWithNoResultIsPaidForUnlessItWasCancelled(EvaluationState state, boolean paid) {
        Trial trial = new Trial(2, Trial.cost(10));
        trial.finish();
        trial.setState(0, state);
        assertThat(trial.next() instanceof Decision.Finish).isEqualTo(paid);
    }
}
