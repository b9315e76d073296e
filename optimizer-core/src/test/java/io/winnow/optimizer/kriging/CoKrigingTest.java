package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.Gradients.assertGradient;
import static io.winnow.optimizer.Gradients.samples;
import static io.winnow.optimizer.Gradients.twoLevels;
import static io.winnow.optimizer.Gradients.wave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.text.Json;
import io.winnow.optimizer.Gradients;
import io.winnow.optimizer.kriging.Surrogate.HeldOut;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CoKrigingTest {
    private static final double[] X = {0.31, 0.77, 0.42};

    static Stream<JsonNode> references() throws IOException {
        try (InputStream file = CoKrigingTest.class.getResourceAsStream("/reference/cokriging.json")) {
            return Json.MAPPER.readTree(file).valueStream();
        }
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("references")
    void predictsAsTheReferenceAtBothLevels(JsonNode reference) {
        CoKriging model = model(reference);
        for (JsonNode expected : reference.get("predictions")) {
            for (int level = 0; level < 2; level++) {
                Prediction prediction = model.predict(numbers(expected.get("x")), level);
                assertMatches(prediction.mean(), prediction.variance(), expected.get(level == 0 ? "low" : "high"));
            }
        }
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("references")
    void leavesOneOutAsTheReference(JsonNode reference) {
        List<HeldOut> found = model(reference).leaveOneOut();
        JsonNode expected = reference.get("leaveOneOutHigh");
        assertThat(found).hasSize(expected.size());
        for (int i = 0; i < found.size(); i++) {
            assertMatches(found.get(i).mean(), found.get(i).variance(), expected.get(i));
        }
    }

    @ParameterizedTest
    @EnumSource
    void predictionsHaveTheirGradients(Kernel kernel) {
        CoKriging model = Gradients.fit(kernel, twoLevels());
        for (int level : new int[] {0, 1}) {
            Prediction at = model.predict(X, level);
            assertGradient(x -> model.predict(x, level).mean(), X, at.meanGradient());
            assertGradient(x -> model.predict(x, level).variance(), X, at.varianceGradient());
        }
        assertGradient(
                x -> model.predict(x, 0).covariance(model.predict(x)),
                X,
                model.predict(X, 0).covarianceGradient(model.predict(X)));
    }

    @Test
    void threeLevelsCarryTheShapeOfTheLowestUpToAFewSamplesOfTheHighest() {
        List<Samples> levels = List.of(
                samples(80, Gradients::wave),
                samples(15, x -> 2 * wave(x) + x[0]),
                samples(6, x -> -(2 * wave(x) + x[0]) + 3));
        CoKriging model = Gradients.fit(Kernel.GAUSSIAN, levels);
        assertThat(model.hyperparameters().get(1).rho()).isCloseTo(2, within(0.05));
        assertThat(model.hyperparameters().get(2).rho()).isCloseTo(-1, within(0.05));
        assertThat(model.predict(X).mean()).isCloseTo(-(2 * wave(X) + X[0]) + 3, within(0.03));
    }

    @ParameterizedTest
    @EnumSource
    void crowdedAndRepeatedPointsLeaveTheVariancePositive(Kernel kernel) {
        List<double[]> points = IntStream.range(0, 40)
                .mapToObj(i -> new double[] {i < 4 ? i / 3.0 : 0.5 + 1e-9 * (i % 7), 0.5, 0.5})
                .toList();
        Samples crowd =
                new Samples(points, points.stream().mapToDouble(Gradients::wave).toArray());
        CoKriging model = Gradients.fit(kernel, List.of(crowd, crowd));
        for (double[] x : points) {
            assertThat(model.predict(x).variance()).isPositive().isLessThan(1e-4);
            assertThat(model.predict(x).mean()).isCloseTo(wave(x), within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 90})
    void believingRunsPredictsAsAModelMadeWithThemDoesOneByOneAndInBlocks(int lowRuns) {
        List<Samples> levels =
                new ArrayList<>(List.of(samples(lowRuns, Gradients::wave), samples(8, x -> 2 * wave(x) + x[0])));
        CoKriging known = Gradients.fit(Kernel.MATERN, levels);
        CoKriging conditionedOn = known;
        SplittableRandom random = new SplittableRandom(lowRuns);
        for (int level : new int[] {1, 0, 0, 1}) {
            double[] x = random.doubles(3).toArray();
            conditionedOn = conditionedOn.conditionedOn(x, level);
            Samples before = levels.get(level);
            levels.set(
                    level,
                    new Samples(
                            Stream.concat(before.points().stream(), Stream.of(x))
                                    .toList(),
                            DoubleStream.concat(
                                            Arrays.stream(before.values()),
                                            DoubleStream.of(
                                                    known.predict(x, level).mean()))
                                    .toArray()));
        }
        CoKriging whole = new CoKriging(Kernel.MATERN, levels, known.hyperparameters());

        List<double[]> points =
                Stream.generate(() -> random.doubles(3).toArray()).limit(5).toList();
        List<CoKriging.Point> block = conditionedOn.predict(points);
        for (int i = 0; i < points.size(); i++) {
            Prediction expected = whole.predict(points.get(i));
            for (Prediction found : List.of(block.get(i), conditionedOn.predict(points.get(i)))) {
                assertThat(found.mean()).isCloseTo(expected.mean(), within(1e-6));
                assertThat(found.variance()).isCloseTo(expected.variance(), withinPercentage(1e-3));
                assertThat(found.varianceGradient()).containsExactly(expected.varianceGradient(), within(1e-6));
            }
        }
    }

    private static void assertMatches(double mean, double variance, JsonNode expected) {
        assertThat(mean).isCloseTo(expected.get("mean").asDouble(), within(1e-6));
        assertThat(variance).isCloseTo(expected.get("variance").asDouble(), withinPercentage(1e-4));
    }

    private static CoKriging model(JsonNode reference) {
        return new CoKriging(
                Kernel.GAUSSIAN,
                List.of(level(reference.get("low")), level(reference.get("high"))),
                List.of(
                        process(reference, "Low", 0),
                        process(reference, "Discrepancy", reference.get("rho").asDouble())));
    }

    private static Hyperparameters process(JsonNode reference, String name, double rho) {
        List<Double> theta = reference
                .get("theta" + name)
                .valueStream()
                .map(JsonNode::asDouble)
                .toList();
        return new Hyperparameters(theta, reference.get("variance" + name).asDouble(), rho, 0);
    }

    private static Samples level(JsonNode level) {
        return new Samples(
                level.get("x").valueStream().map(CoKrigingTest::numbers).toList(), numbers(level.get("y")));
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
