package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.Gradients.assertGradient;
import static io.winnow.optimizer.Gradients.samples;
import static io.winnow.optimizer.Gradients.twoLevels;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.optimizer.Gradients;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.space.Sampling;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LogPosteriorTest {
    private static final Frame UNEVEN = new Frame(new double[] {1, 0.5, 0.02}, new double[] {1, 3, 0.1});

    private static void check(LogPosterior likelihood, double... given) {
        double[] parameters = Arrays.copyOf(given, given.length + 1);
        double[] gradient = new double[parameters.length];
        likelihood.at(parameters, gradient);
        assertGradient(x -> likelihood.at(x, new double[x.length]), parameters, gradient);
    }

    private static Hyperparameters fit(Samples samples) {
        return Gradients.fit(Kernel.BLENDED, List.of(samples)).hyperparameters().get(0);
    }

    @ParameterizedTest
    @EnumSource
    void theLowestLevelHasItsGradient(Kernel kernel) {
        check(LogPosterior.ofLowest(kernel, twoLevels().get(0), UNEVEN), 1.5, 0.7, 2.1, -0.3, 0, -5, -2, 1.2);
        check(
                LogPosterior.ofLowest(kernel, samples(2 * Algebra.LEAST_NATIVE, Gradients::wave), UNEVEN),
                1.5,
                0.7,
                2.1,
                -0.3,
                0,
                -5,
                -2,
                1.2);
    }

    @ParameterizedTest
    @EnumSource
    void aHigherLevelHasItsGradient(Kernel kernel) {
        CoKriging low = Gradients.fit(kernel, twoLevels().subList(0, 1));
        Samples high = twoLevels().get(1);
        CoKriging.Joint there = low.jointAt(high);

        check(
                new LogPosterior(
                        kernel,
                        high,
                        there.mean(),
                        there.covariance(),
                        UNEVEN,
                        Tuning.DEFAULT.priors().trend()),
                0.5,
                1.7,
                -0.4,
                -1.3,
                1.2,
                -4,
                -1,
                0.5);
    }

    @Test
    void threeVariablesAreFoundAmongThirty() {
        List<double[]> points = Sampling.latinHypercube(80, 30, new SplittableRandom(1));

        List<Double> theta = fit(new Samples(
                        points, points.stream().mapToDouble(Gradients::wave).toArray()))
                .theta();

        assertThat(Collections.max(theta.subList(3, 30))).isLessThan(Collections.min(theta.subList(0, 3)) / 30);
    }

    @Test
    void theRoughPartGrowsForAKink() {
        double smooth = fit(samples(60, Trial::bowl)).roughPart().weight();
        double kinked = fit(samples(60, x -> Math.abs(x[0] + x[1] - 1) + x[2]))
                .roughPart()
                .weight();

        assertThat(kinked).isGreaterThan(30 * smooth);
    }

    @Test
    void aVariableThatDoesNotMatterGetsALongLengthScale() {
        List<Double> theta =
                fit(samples(40, x -> Math.sin(7 * x[0]) + Math.cos(6 * x[1]))).theta();
        assertThat(theta.get(2)).isLessThan(theta.get(0) / 20).isLessThan(theta.get(1) / 20);
    }

    @Test
    void theNuggetGrowsWhenCloseSamplesDisagree() {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> points = new ArrayList<>(samples(60, Gradients::wave).points());
        for (int i = 0; i < 20; i++) {
            points.add(random.doubles(3, 0.5, 0.51).toArray());
        }
        double[] smooth = points.stream().mapToDouble(Gradients::wave).toArray();
        double[] jittery =
                Arrays.stream(smooth).map(y -> y + 0.1 * random.nextGaussian()).toArray();
        assertThat(fit(new Samples(points, jittery)).nugget()).isBetween(0.005, 0.02);
        assertThat(fit(new Samples(points, smooth)).nugget()).isLessThan(1e-6);
    }
}
