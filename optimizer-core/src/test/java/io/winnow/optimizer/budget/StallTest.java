package io.winnow.optimizer.budget;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.study.Stop;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StallTest {
    private static Stall of(Double tolerance, Map<Integer, Double> estimates, Rank... ranks) {
        return Stall.of(
                new Stop(50.0, null, null, null, null, 3, tolerance),
                IntStream.range(0, ranks.length)
                        .mapToObj(i -> new Stall.Run(i + 1, 1, Evaluation.Origin.PROPOSED, ranks[i]))
                        .toList(),
                0,
                estimates);
    }

    private static Rank[] feasible(double... values) {
        return Arrays.stream(values).mapToObj(value -> new Rank(0, value)).toArray(Rank[]::new);
    }

    @Test
    void withNoToleranceAnyGainCountsButATieDoesNot() {
        assertThat(of(null, Map.of(), feasible(1, 0.999997, 0.999997))).isEqualTo(new Stall(2, 1));
    }

    @Test
    void smallStepsCountOnceTheyAddUp() {
        assertThat(of(0.1, Map.of(), feasible(1, 0.96, 0.92))).isEqualTo(new Stall(1, 2));
        assertThat(of(0.1, Map.of(), feasible(1, 0.96, 0.92, 0.88, 0.8))).isEqualTo(new Stall(4, 1));
    }

    @Test
    void aGainOfJustTheToleranceCounts() {
        assertThat(of(0.1, Map.of(), feasible(1, 0.9))).isEqualTo(new Stall(2, 0));
    }

    @Test
    void comingNearerToFeasibleIsAGainWhateverTheObjectiveDoes() {
        assertThat(of(100.0, Map.of(), new Rank(2, 1), new Rank(1, 2))).isEqualTo(new Stall(2, 0));
        assertThat(of(100.0, Map.of(), new Rank(1e-9, 1), new Rank(0, 5), new Rank(1, -500)))
                .isEqualTo(new Stall(2, 1));
    }

    @Test
    void failuresCountEvenBeforeAnyResult() {
        assertThat(of(0.1, Map.of(), null, null)).isEqualTo(new Stall(0, 2));
    }

    @Test
    void afterALuckyRunTheModelsBestMustMoveByTheToleranceToo() {
        Rank[] values = feasible(0, 0.9, 0.8, 0.85);

        assertThat(of(0.1, Map.of(1, 1.0, 2, 0.95, 3, 0.8, 4, 0.79), values)).isEqualTo(new Stall(3, 1));
        assertThat(of(0.1, Map.of(1, 0.82, 2, 0.81, 3, 0.8, 4, 0.79), values)).isEqualTo(new Stall(1, 3));
    }
}
