package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.Gradients.assertGradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Gradients;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GradientEnhancedTest {
    private static final double[] X = {0.31, 0.77, 0.42};
    private static final Samples LOW = samples(9, Gradients::wave);
    private static final Samples HIGH = samples(5, x -> 1.5 * Gradients.wave(x) + Math.sin(6 * x[1]));

    private static double[] moved(double[] x, int axis, double step) {
        return IntStream.range(0, x.length)
                .mapToDouble(h -> x[h] + (h == axis ? step : 0))
                .toArray();
    }

    private static double[] slopes(ToDoubleFunction<double[]> function, double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(h ->
                        (function.applyAsDouble(moved(x, h, 1e-5)) - function.applyAsDouble(moved(x, h, -1e-5))) / 2e-5)
                .toArray();
    }

    /** The second has no gradient, and the third only a part of one. */
    private static Samples samples(int count, ToDoubleFunction<double[]> function) {
        Samples plain = Gradients.samples(count, function);
        double[][] gradients =
                plain.points().stream().map(x -> slopes(function, x)).toArray(double[][]::new);
        gradients[1] = Samples.NO_GRADIENT;
        gradients[2][1] = Double.NaN;
        return new Samples(plain.points(), plain.values(), Noise.NONE, List.of(gradients));
    }

    private static Hyperparameters level(Kernel kernel, double rho, double nugget) {
        return new Hyperparameters(
                List.of(4.0, 2.5, 1.5),
                1.3,
                rho,
                nugget,
                kernel == Kernel.BLENDED ? new Hyperparameters.RoughPart(0.4, 3) : null,
                1e-12);
    }

    private static CoKriging model(Kernel kernel, Samples low, Samples high) {
        return new CoKriging(kernel, List.of(low, high), List.of(level(kernel, 0, 1e-12), level(kernel, 1.4, 1e-12)));
    }

    private static DerivativeCovariances at(FittedKernel kernel, double[] x) {
        Samples one = new Samples(List.of(x), new double[1], Noise.NONE, List.of(new double[x.length]));
        return new DerivativeCovariances(
                new Derivatives(List.of(one), 0), List.of(kernel), new double[] {1}, new double[][] {{1}});
    }

    /** From the closed forms in the distance r, where the code goes by its square. */
    @Test
    void maternsCovariancesMatchReferenceValues() {
        FittedKernel kernel = new FittedKernel(Kernel.MATERN, new double[] {2, 0.5}, null);
        DerivativeCovariances origin = at(kernel, new double[2]);
        double[] x = {0.2, 0.5};

        assertThat(origin.withValue(x, 0)[0]).isCloseTo(0.487459, within(1e-6));
        assertThat(origin.with(at(kernel, x).rows())[0])
                .containsExactly(new double[] {1.952846, -0.302781}, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void theCovariancesAreTheKernelsDerivatives(Kernel kernel) {
        FittedKernel fitted = FittedKernel.of(kernel, level(kernel, 0, 0));
        double[] other = {0.5, 0.6, 0.1};

        assertGradient(
                x -> new Correlations(fitted, x, Correlations.byAxis(List.of(other)), 0).values[0],
                X,
                at(fitted, X).withValue(other, 0));
        for (int axis = 0; axis < X.length; axis++) {
            int h = axis;
            assertGradient(
                    x -> at(fitted, other).withValue(x, 0)[h],
                    X,
                    at(fitted, X).with(at(fitted, other).rows())[h]);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLikelihoodsOfBothLevelsHaveTheirGradients(Kernel kernel) {
        CoKriging.Joint there =
                CoKriging.ofOneLevel(kernel, LOW, level(kernel, 0, 1e-6)).jointAt(HIGH);
        double[] parameters = {1.5, 0.7, 2.1, -0.3, 1.2, -5, -1, 1.2, -4};

        for (LogPosterior likelihood : List.of(
                LogPosterior.ofLowest(kernel, LOW, Frame.unitCube(3)),
                new LogPosterior(
                        kernel,
                        HIGH,
                        there.mean(),
                        there.covariance(),
                        Frame.unitCube(3),
                        Tuning.DEFAULT.priors().trend()))) {
            double[] gradient = new double[parameters.length];
            likelihood.at(parameters, gradient);
            assertGradient(x -> likelihood.at(x, new double[x.length]), parameters, gradient);
        }
    }

    @ParameterizedTest
    @EnumSource
    void predictionsPassThroughTheGradientsAndHaveTheirOwn(Kernel kernel) {
        CoKriging model = model(kernel, LOW, HIGH).conditionedOn(new double[] {0.9, 0.1, 0.5}, 0);

        assertThat(model.predict(LOW.points().get(0), 0).meanGradient())
                .containsExactly(LOW.gradients().get(0), within(1e-4));
        assertThat(model.predict(HIGH.points().get(3)).meanGradient())
                .containsExactly(HIGH.gradients().get(3), within(1e-4));
        assertGradient(model::mean, X, model.predict(X).meanGradient());
        assertGradient(x -> model.predict(x).variance(), X, model.predict(X).varianceGradient());
    }

    @Test
    void theBeliefAboutADerivativeIsThatAboutADifferenceOfValues() {
        CoKriging model = model(Kernel.BLENDED, LOW, HIGH);
        double[] gradient = {0, Double.NaN, Double.NaN};
        List<double[]> points = List.of(moved(X, 0, -1e-3), moved(X, 0, 1e-3), X);

        CoKriging.Joint joint = model.jointAt(new Samples(
                points, new double[3], Noise.NONE, List.of(Samples.NO_GRADIENT, Samples.NO_GRADIENT, gradient)));

        double[][] c = joint.covariance();
        assertThat(joint.mean()[3]).isCloseTo(model.predict(X).meanGradient()[0], within(1e-8));
        assertThat(c[3][3]).isCloseTo((c[0][0] + c[1][1] - 2 * c[0][1]) / 4e-6, within(1e-3 * c[3][3]));
        assertThat(c[2][3]).isCloseTo((c[1][2] - c[0][2]) / 2e-3, within(1e-3 * Math.abs(c[2][3])));
    }

    @Test
    void crossValidationLeavesOutARunsGradientWithIt() {
        List<Surrogate.HeldOut> heldOut = model(Kernel.BLENDED, LOW, HIGH).leaveOneOut();

        for (int i = 0; i < HIGH.size(); i++) {
            int left = i;
            Prediction without = model(
                            Kernel.BLENDED,
                            LOW,
                            HIGH.subset(IntStream.range(0, HIGH.size())
                                    .filter(j -> j != left)
                                    .toArray()))
                    .predict(HIGH.points().get(i));
            assertThat(heldOut.get(i).mean()).isCloseTo(without.mean(), within(1e-6));
            assertThat(heldOut.get(i).variance()).isCloseTo(without.variance(), within(1e-6));
        }
    }

    @Property(tries = 25, seed = "1")
    void coincidentPointsNeverBreakTheFit(@ForAll Kernel kernel, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double gap = random.nextBoolean() ? 0 : Math.pow(10, -random.nextDouble(4, 16));
        List<double[]> points =
                IntStream.range(0, 6).mapToObj(i -> moved(X, i % 3, gap * i)).toList();
        double[] gradient = slopes(Gradients::wave, X);
        Samples crowd = new Samples(
                points,
                points.stream().mapToDouble(Gradients::wave).toArray(),
                Noise.NONE,
                Collections.nCopies(6, gradient));

        CoKriging model = Gradients.fit(kernel, List.of(crowd, crowd));

        assertThat(model.predict(X).meanGradient()).containsExactly(gradient, within(0.01));
        assertThat(Arrays.stream(model.predict(new double[3]).varianceGradient()))
                .allMatch(Double::isFinite);
        assertThat(model.leaveOneOut())
                .allSatisfy(one -> assertThat(one.mean()).isCloseTo(Gradients.wave(X), within(0.01)));
    }
}
