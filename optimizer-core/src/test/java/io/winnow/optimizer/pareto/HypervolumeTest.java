package io.winnow.optimizer.pareto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** On a grid of whole numbers, where ties are common, a volume is a count of cells. */
class HypervolumeTest {
    private static final int SIDE = 4;

    private static List<double[]> points(int objectives, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() ->
                        random.ints(objectives, 0, SIDE + 2).asDoubleStream().toArray())
                .limit(count)
                .toList();
    }

    private static double[] all(int objectives, double value) {
        return IntStream.range(0, objectives).mapToDouble(j -> value).toArray();
    }

    private static Stream<double[]> corners(int objectives) {
        return IntStream.range(0, (int) Math.pow(SIDE, objectives))
                .mapToObj(cell -> IntStream.range(0, objectives)
                        .mapToDouble(j -> cell / (int) Math.pow(SIDE, j) % SIDE)
                        .toArray());
    }

    private static boolean dominated(double[] corner, List<double[]> points) {
        return points.stream().anyMatch(point -> Dominance.noWorse(point, corner));
    }

    @Property(tries = 100, seed = "1")
    void eachPointGainsTheCellsThatOnlyItHasDominatedSoFar(
            @ForAll @IntRange(min = 2, max = 5) int objectives, @ForAll long seed) {
        List<double[]> points = points(objectives, 12, seed);

        double[] gains = Hypervolume.gains(points, all(objectives, SIDE));

        for (int i = 1; i <= points.size(); i++) {
            List<double[]> first = points.subList(0, i);
            assertThat(Arrays.stream(gains, 0, i).sum()).isEqualTo((double) corners(objectives)
                    .filter(corner -> dominated(corner, first))
                    .count());
        }
    }

    @Property(tries = 100, seed = "2")
    void theBoxesHoldEachUndominatedCellOnce(
            @ForAll @IntRange(min = 2, max = 5) int objectives,
            @ForAll @IntRange(max = 12) int count,
            @ForAll long seed) {
        List<double[]> points = points(objectives, count, seed);

        UndominatedRegion region = new UndominatedRegion(points, all(objectives, SIDE));

        corners(objectives)
                .forEach(corner -> assertThat(region.cells().stream()
                                .filter(box -> IntStream.range(0, objectives)
                                        .allMatch(j -> region.cuts(j)[box.lower()[j]] <= corner[j]
                                                && corner[j] < region.cuts(j)[box.upper()[j]]))
                                .count())
                        .isEqualTo(dominated(corner, points) ? 0 : 1));
    }

    @Property(tries = 100, seed = "3")
    void theFrontIsWhatNoOtherPointBeats(@ForAll @IntRange(min = 2, max = 6) int objectives, @ForAll long seed) {
        List<double[]> points = points(objectives, 20, seed);

        assertThat(Dominance.front(points))
                .containsExactlyInAnyOrderElementsOf(points.stream()
                        .filter(point -> points.stream()
                                .noneMatch(rival -> Dominance.noWorse(rival, point) && !Arrays.equals(rival, point)))
                        .toList());
    }

    @Test
    void aFrontThatIsTooLongForTheExactMethodIsEstimatedWell() {
        List<double[]> staircase = IntStream.range(0, 400)
                .mapToObj(i -> new double[] {i / 400.0, 1 - (i + 1) / 400.0, 0, 0, 0, 0})
                .toList();

        assertThat(Arrays.stream(Hypervolume.gains(staircase, all(6, 1))).sum())
                .isCloseTo(0.50125, withinPercentage(1));
    }
}
