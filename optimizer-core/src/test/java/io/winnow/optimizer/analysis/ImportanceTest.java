package io.winnow.optimizer.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Trial;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ImportanceTest {
    /** The estimator's sampling error is about 0.01 at a thousand points. */
    private static final double TOLERANCE = 0.03;

    private static double[] shares(double... effects) {
        double sum = Arrays.stream(effects).sum();
        return Arrays.stream(effects).map(effect -> effect / sum).toArray();
    }

    @Test
    void aLinearFunctionSharesByItsSquaredSlopes() {
        double[] found = Importance.of(x -> x[0] + 2 * x[1] - 3 * x[2], 4);

        assertThat(found).containsExactly(shares(1, 4, 9, 0), within(TOLERANCE));
        assertThat(found[3]).isZero();
    }

    /** Ishigami's function with a = 7 and b = 0.1, whose third variable acts only together with the first. */
    @Test
    void interactionsCountForBothVariables() {
        double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
        double second = 49.0 / 8;
        double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;

        double[] found = Importance.of(
                unit -> {
                    double[] x =
                            Arrays.stream(unit).map(u -> Math.PI * (2 * u - 1)).toArray();
                    return Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2);
                },
                3);

        assertThat(found).containsExactly(shares(first + joint, second, joint), within(TOLERANCE));
    }

    @Test
    void aConstantSharesEqually() {
        assertThat(Importance.of(x -> 5, 4)).containsOnly(0.25);
    }

    @Test
    void theSameFunctionGetsTheSameShares() {
        assertThat(Importance.of(Trial::bowl, 3)).isEqualTo(Importance.of(Trial::bowl, 3));
    }
}
