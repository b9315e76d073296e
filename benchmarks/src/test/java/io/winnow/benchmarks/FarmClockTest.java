package io.winnow.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.study.Fidelity;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FarmClockTest {
    private static final Fidelity HIGH = new Fidelity("high", 2, "unused", null, null);

    private static double timeFor(int runs, Fidelity fidelity, Farm farm) {
        FarmClock clock = new FarmClock(farm, 1);
        IntStream.range(0, runs).forEach(i -> clock.schedule(fidelity));
        return clock.awaitAll();
    }

    @Test
    void aRunLastsItsCostTimesAFactorOfMeanOneAndDeviationThreeTenths() {
        FarmClock clock = new FarmClock(Farm.DEFAULT, 1);
        double[] factors = new double[20_000];
        for (int i = 0; i < factors.length; i++) {
            double start = clock.awaitAll();
            clock.schedule(HIGH);
            factors[i] = (clock.awaitAll() - start) / HIGH.cost();
        }
        assertThat(Arrays.stream(factors).average().orElseThrow()).isCloseTo(1, within(0.01));
        assertThat(Math.sqrt(Arrays.stream(factors).map(f -> (f - 1) * (f - 1)).sum() / factors.length))
                .isCloseTo(0.3, within(0.006));
    }

    @Test
    void slotsShareTheRunsUpToTheFidelitysOwnLimit() {
        assertThat(timeFor(4000, HIGH, Farm.DEFAULT)).isCloseTo(2000, withinPercentage(2));
        assertThat(timeFor(4000, HIGH, new Farm(Map.of("high", 8)))).isCloseTo(1000, withinPercentage(2));
        assertThat(timeFor(4000, new Fidelity("high", 2, "unused", null, 2), Farm.DEFAULT))
                .isCloseTo(4000, withinPercentage(2));
    }
}
