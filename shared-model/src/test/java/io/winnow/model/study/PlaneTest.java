package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlaneTest {
    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(h -> a[h] * b[h]).sum();
    }

    @Test
    void aPointOutsideTheSimplexGoesToItsNearestEdge() {
        Plane simplex = new Plane(List.of(new double[] {1, 1, 1}, new double[] {2, 2, 2}), List.of(1.0, 2.0));

        assertThat(simplex.rank()).isOne();
        assertThat(simplex.project(new double[] {0.9, 0.7, 0.1}))
                .containsExactly(new double[] {0.6, 0.4, 0}, within(1e-12));
    }

    /** Of a convex set, the nearest point is the one from which no other lies towards the start. */
    @Property(tries = 300, seed = "1")
    void aProjectionMeetsEveryEquationAndIsTheNearestPointThatDoes(
            @ForAll @IntRange(min = 1, max = 4) int equations,
            @ForAll @IntRange(min = 1, max = 8) int freedom,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = equations + freedom;
        double[] inside = random.doubles(n).toArray();
        List<double[]> rows = Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                .limit(equations)
                .toList();
        Plane plane = new Plane(rows, rows.stream().map(row -> dot(row, inside)).toList());
        double[] start = random.doubles(n, -1, 2).toArray();

        double[] nearest = plane.project(start);

        assertThat(Arrays.stream(nearest)).allMatch(share -> share >= 0 && share <= 1);
        rows.forEach(row -> assertThat(dot(row, nearest)).isCloseTo(dot(row, inside), within(1e-12)));
        assertThat(IntStream.range(0, n)
                        .mapToDouble(h -> (start[h] - nearest[h]) * (inside[h] - nearest[h]))
                        .sum())
                .isLessThan(1e-9);
    }
}
