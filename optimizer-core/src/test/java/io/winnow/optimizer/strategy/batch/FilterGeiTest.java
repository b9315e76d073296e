package io.winnow.optimizer.strategy.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.study.Stop;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Proposal;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.numerics.Vectors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterGeiTest {
    /** The paper's section 3.2, from the start of its Table 1. */
    private static Trial papersExample(Stop stop) {
        Trial trial = new Trial(1, stop);
        trial.high = Trial::forrester;
        trial.low = x -> 0.5 * Trial.forrester(x) + 10 * (x[0] - 0.5) - 5;
        Stream.of(0.1, 0.65, 0.9).forEach(x -> trial.add(0, "high", Map.of("x0", x)));
        Stream.of(0.1, 0.4, 0.5, 0.8, 0.9).forEach(x -> trial.add(0, "low", Map.of("x0", x)));
        return trial;
    }

    private static List<double[]> points(Decision.Propose batch, String fidelity) {
        return batch.proposals().stream()
                .filter(proposal -> proposal.fidelity().equals(fidelity))
                .map(proposal -> Trial.point(proposal.variables()))
                .toList();
    }

    private static void assertApart(List<double[]> points, double radius) {
        for (int i = 1; i < points.size(); i++) {
            assertThat(Vectors.distance(points.get(i), points.subList(0, i))).isGreaterThanOrEqualTo(radius - 1e-12);
        }
    }

    private static Trial wavy(int iterations) {
        Trial trial = new Trial(2, Trial.iterations(iterations));
        trial.high = x -> Math.sin(9 * x[0]) * Math.cos(7 * x[1]) + Trial.bowl(x);
        return trial;
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "matern"})
    void thePapersExampleEndsWithinOnePercentInItsThreeIterations(String kernel) {
        Trial trial = papersExample(Trial.iterations(3));
        trial.strategy = trial.strategy.with("kernel", kernel);
        trial.finish();
        assertThat(trial.bestValue()).isCloseTo(-6.020740, withinPercentage(1));
    }

    @Test
    void theThresholdWeighsTheBestValueAgainstTheMeanOfEachIterationsMean() {
        Trial trial = papersExample(Trial.iterations(9));
        trial.add(1, "high", Map.of("x0", 0.7));
        trial.add(2, "low", Map.of("x0", 0.25));
        double[] y = trial.runs("high").stream()
                .mapToDouble(run -> run.outputs().get("y"))
                .toArray();
        double mean = ((y[0] + y[1] + y[2]) / 3 + y[3]) / 2;

        Reasons reasons = trial.step().reasons();

        assertThat(reasons.omega()).isStrictlyBetween(0.0, 1.0);
        assertThat(reasons.threshold()).isCloseTo(reasons.omega() * y[3] + (1 - reasons.omega()) * mean, within(1e-12));
    }

    @Test
    void onlyCandidatesPredictedBelowTheThresholdRunAtHighFidelity() {
        Trial trial = wavy(9);
        trial.step();
        int turnedAway = 0;
        for (int i = 0; i < 3; i++) {
            Reasons reasons = trial.step().reasons();
            assertThat(reasons.candidates())
                    .filteredOn(candidate -> candidate.origin() != Origin.SCOUT)
                    .extracting(Reasons.Candidate::g)
                    .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
            for (Reasons.Candidate candidate : reasons.candidates()) {
                if (candidate.prediction() >= reasons.threshold()) {
                    assertThat(candidate.fate()).isNotEqualTo(Fate.HIGH);
                    turnedAway++;
                }
            }
        }
        assertThat(turnedAway).isPositive();
    }

    @Test
    void theRunsOfABatchAreAClusterRadiusApart() {
        Trial trial = wavy(8);
        trial.finish();
        for (Decision.Propose batch : trial.batches.subList(1, 9)) {
            assertApart(points(batch, "high"), 0.1 * Math.sqrt(2));
            assertApart(points(batch, "low"), 0.1 * Math.sqrt(2) * Math.cbrt(0.1));
        }
        assertThat(trial.batches.subList(1, 9))
                .anyMatch(batch -> points(batch, "low").size() > 2);
    }

    @Test
    void optionsSetTheOrdersAndTheRadii() {
        Trial trial = wavy(5);
        trial.strategy =
                trial.strategy.with("orders", "4").with("highRadius", "2").with("scouts", "0");
        trial.strategy = trial.strategy.with("lowRadius", "2");
        trial.step();
        Decision.Propose batch = trial.step();
        assertThat(batch.reasons().candidates())
                .extracting(Reasons.Candidate::g)
                .containsExactly(0, 1, 2, 3);
        assertThat(Stream.of(batch, trial.step(), trial.step())
                        .map(one ->
                                one.proposals().stream().map(Proposal::fidelity).toList()))
                .allSatisfy(fidelities -> assertThat(fidelities).doesNotHaveDuplicates())
                .contains(List.of("high", "low"));
    }

    @Test
    void noMoreThanTwoIterationsInARowGoWithoutAHighFidelityRun() {
        Trial trial = wavy(25);
        trial.finish();
        String kinds = trial.batches.stream()
                .map(batch -> points(batch, "high").isEmpty() ? "L" : "H")
                .collect(Collectors.joining());
        assertThat(kinds).contains("LL").doesNotContain("LLL").endsWith("H");
    }

    @Test
    void aScoutWalksDownABasinThatTheOrdersPassOver() {
        Trial trial = new Trial(1, Trial.iterations(9));
        trial.high = x -> -Math.exp(-100 * Math.pow(x[0] - 0.2, 2)) - 0.5 * Math.exp(-100 * Math.pow(x[0] - 0.8, 2));
        trial.low = trial.high;
        Stream.of(0.05, 0.25, 0.5, 0.95).forEach(x -> trial.add(0, "high", Map.of("x0", x)));
        Stream.of(0.0, 0.05, 0.12, 0.25, 0.3, 0.4, 0.5, 0.6, 0.66, 0.73, 0.9, 0.95, 1.0)
                .forEach(x -> trial.add(0, "low", Map.of("x0", x)));
        trial.strategy = trial.strategy.with("orders", "5");

        List<Reasons.Candidate> candidates = trial.step().reasons().candidates();

        assertThat(candidates)
                .filteredOn(candidate -> (double) candidate.variables().get("x0") > 0.5)
                .singleElement()
                .satisfies(scout -> {
                    assertThat(scout.origin()).isEqualTo(Origin.SCOUT);
                    assertThat(scout.fate()).isEqualTo(Fate.LOW);
                    assertThat((double) scout.variables().get("x0")).isBetween(0.75, 0.87);
                });
    }
}
