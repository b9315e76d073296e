package io.winnow.optimizer.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Gradients;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogGeiTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/log-gei.csv", numLinesToSkip = 1)
    void matchesTheReference(double u, int g, double expected) {
        assertThat(LogGei.of(g, u).value()).isCloseTo(expected, within(1e-11 * Math.max(1, Math.abs(expected))));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 9, 29})
    void slopeMatchesFiniteDifferencesOnBothSidesOfTheChangeOfRecurrence(int g) {
        for (double u : new double[] {-300, -20, -5 / Math.sqrt(Math.max(1, g)), -1, 0, 0.5, 3}) {
            Gradients.assertGradient(x -> LogGei.of(g, x[0]).value(), new double[] {u}, new double[] {
                LogGei.of(g, u).slope()
            });
        }
    }
}
