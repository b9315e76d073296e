package io.winnow.optimizer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GaussianProcessClassifierTest {
    private static GaussianProcessClassifier ofHalfPlane(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<Boolean, List<double[]>> sides = Stream.generate(
                        () -> random.doubles(2).toArray())
                .limit(60)
                .collect(Collectors.partitioningBy(x -> x[0] + x[1] > 1));
        return GaussianProcessClassifier.of(sides.get(true), sides.get(false));
    }

    private static double chance(GaussianProcessClassifier classifier, double... x) {
        return Math.exp(classifier.logChance(x, new double[x.length]));
    }

    @Property(tries = 20, seed = "1")
    void aSharpEdgeIsFoundAndTheGradientIsThatOfDifferences(@ForAll long seed) {
        GaussianProcessClassifier classifier = ofHalfPlane(seed);
        double[] gradient = new double[2];
        double here = classifier.logChance(new double[] {0.45, 0.5}, gradient);

        assertThat(chance(classifier, 0.7, 0.7)).isGreaterThan(0.95);
        assertThat(chance(classifier, 0.3, 0.3)).isLessThan(0.05);
        assertThat(gradient[0])
                .isCloseTo(
                        (Math.log(chance(classifier, 0.45 + 1e-5, 0.5)) - here) / 1e-5,
                        within(0.02 * Math.abs(gradient[0]) + 0.01));
    }

    @Test
    void failuresThatStrikeAnywhereCondemnNoRegion() {
        Map<Boolean, List<double[]>> runs = IntStream.range(0, 50)
                .mapToObj(i -> new double[] {i / 49.0})
                .collect(Collectors.partitioningBy(x -> Math.round(49 * x[0]) % 5 != 2));

        assertThat(chance(GaussianProcessClassifier.of(runs.get(true), runs.get(false)), 22 / 49.0))
                .isCloseTo(0.8, within(0.1));
    }
}
