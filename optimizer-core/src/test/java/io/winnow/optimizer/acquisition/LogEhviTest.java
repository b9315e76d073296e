package io.winnow.optimizer.acquisition;

import static io.winnow.optimizer.Gradients.assertGradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Gradients;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.model.KnownFront;
import io.winnow.optimizer.pareto.Hypervolume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogEhviTest {
    private static final double[] X = {0.31, 0.77, 0.42};
    private static final List<CoKriging> MODELS = IntStream.range(0, 3)
            .mapToObj(j -> Gradients.fit(
                    Kernel.MATERN,
                    List.of(
                            Gradients.samples(11 + j, x -> Math.sin(5 * x[j] + 3 * x[(j + 1) % 3])),
                            Gradients.samples(
                                    6, x -> Math.sin(5 * x[j] + 3 * x[(j + 1) % 3]) + 0.4 * Math.cos(7 * x[0])))))
            .toList();

    private static KnownFront front(double[] reference, double[]... points) {
        return new KnownFront(
                Collections.nCopies(reference.length, new OutputTransform(0, 1, 0, 0)), List.of(points), reference);
    }

    private static double[] of(double... values) {
        return values;
    }

    /** A front that passes through the prediction at X. */
    private static KnownFront nearby() {
        double[][] points = new double[3][3];
        for (int i = 0; i < 3; i++) {
            int row = i;
            Arrays.setAll(
                    points[i],
                    j -> MODELS.get(j).mean(X)
                            + ((row + j) % 3 - 1.2) * MODELS.get(j).predict(X).deviation());
        }
        return front(of(3, 3, 3), points);
    }

    private static <P> void check(
            Acquisition<List<P>> acquisition, Function<CoKriging, Function<double[], P>> prediction) {
        Function<double[], List<P>> at = x ->
                MODELS.stream().map(model -> prediction.apply(model).apply(x)).toList();
        assertGradient(x -> acquisition.value(at.apply(x)), X, acquisition.gradient(at.apply(X)));
    }

    /** Both come from the closed forms for two and three objectives, which cut the region otherwise, and agree with Monte Carlo. */
    @Test
    void itMatchesReferenceValues() {
        LogEhvi two = new LogEhvi(1, front(of(4, 4), of(1, 3), of(2, 2), of(3, 1)));
        LogEhvi three = new LogEhvi(1, front(of(4, 4, 4), of(1, 2, 3), of(2, 3, 1), of(3, 1, 2)));

        assertThat(Math.exp(two.at(of(1.5, 1.5), of(0.5, 1)).value())).isCloseTo(1.735501, within(1e-6));
        assertThat(Math.exp(three.at(of(2, 2, 2), of(1, 1, 1)).value())).isCloseTo(2.843076, within(1e-6));
    }

    @Test
    void orderZeroIsTheChanceOfJoiningTheFront() {
        LogEhvi chance = new LogEhvi(0, front(of(50, 50), of(0, 0)));

        assertThat(Math.exp(chance.at(of(0, 0), of(1, 2)).value())).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void farBehindTheFrontItStillHasASlope() {
        LogEhvi.Slopes far = new LogEhvi(1, front(of(4, 4), of(1, 3), of(3, 1))).at(of(60, 70), of(0.1, 0.1));

        assertThat(far.value()).isBetween(-1e6, -1e5);
        assertThat(Arrays.stream(far.byMean())).allMatch(slope -> slope < -1000);
    }

    @Property(tries = 60, seed = "1")
    void withoutDoubtItIsTheHypervolumeThatThePointAdds(
            @ForAll @IntRange(min = 2, max = 6) int objectives, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> points =
                new ArrayList<>(Stream.generate(() -> random.doubles(objectives).toArray())
                        .limit(9)
                        .toList());
        double[] reference = random.doubles(objectives, 0.9, 1.5).toArray();
        LogEhvi improvement = new LogEhvi(1, front(reference).with(points));
        double[] mean = random.doubles(objectives, -0.1, 0.6).toArray();
        points.add(mean);

        assertThat(Math.exp(improvement
                        .at(mean, random.doubles(objectives, 1e-7, 2e-7).toArray())
                        .value()))
                .isCloseTo(Hypervolume.gains(points, reference)[9], within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4})
    void itHasItsGradient(int g) {
        check(new LogEhvi(g, nearby()), model -> model::predict);
    }

    @Test
    void thePredictedGainHasItsGradient() {
        check(new PredictedHypervolumeGain(new LogEhvi(1, nearby())), model -> model::predict);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theWorthOfALowRunHasItsGradient(boolean givesTheSecond) {
        check(
                new LowFidelityEhvi(new LogEhvi(1, nearby()), List.of(true, givesTheSecond, true)),
                model -> x -> LevelPair.at(model, 0, x));
    }
}
