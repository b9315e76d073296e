package io.winnow.optimizer.space;

import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Points that fill the unit cube. */
public final class Sampling {

    private Sampling() {}

    public static List<double[]> latinHypercube(int count, int dimension, SplittableRandom random) {
        double[][] points = new double[count][dimension];
        for (int h = 0; h < dimension; h++) {
            for (int i = 0; i < count; i++) {
                int other = random.nextInt(i + 1);
                points[i][h] = points[other][h];
                points[other][h] = (i + random.nextDouble()) / count;
            }
        }
        return List.of(points);
    }

    /**
     * Nearest-neighbour sampling: of the closest pair, the one whose second neighbour is nearer goes, over and over.
     */
    public static List<double[]> thin(List<double[]> points, int count) {
        List<Neighbourhood> left = new ArrayList<>();
        points.forEach(point -> left.add(new Neighbourhood(point)));
        left.forEach(point -> point.survey(left));
        while (left.size() > count) {
            Neighbourhood crowded = left.stream()
                    .min(Comparator.<Neighbourhood>comparingDouble(point -> point.first)
                            .thenComparingDouble(point -> point.second))
                    .orElseThrow();
            left.remove(crowded);
            for (Neighbourhood point : left) {
                if (Vectors.distance(point.x, crowded.x) <= point.second) {
                    point.survey(left);
                }
            }
        }
        return left.stream().map(point -> point.x).toList();
    }

    /** So many of the pool, each the farthest from those taken and from those before it. */
    public static List<double[]> farthest(List<double[]> pool, List<double[]> taken, int count) {
        double[] gaps = Vectors.distances(count == 0 ? List.of() : pool, taken);
        List<double[]> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            Checkpoint.pass();
            double[] next = pool.get(IntStream.range(0, gaps.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> gaps[i]))
                    .orElseThrow());
            chosen.add(next);
            Arrays.setAll(gaps, i -> Math.min(gaps[i], Vectors.distance(pool.get(i), next)));
        }
        return chosen;
    }

    /** The places of the first so many points that lie at least this far from each one that was taken before. */
    public static int[] distinct(List<double[]> points, double apart, int most) {
        List<double[]> taken = new ArrayList<>();
        IntStream.Builder places = IntStream.builder();
        for (int i = 0; i < points.size() && taken.size() < most; i++) {
            double[] x = points.get(i);
            if (Vectors.distance(x, taken) >= apart) {
                taken.add(x);
                places.add(i);
            }
        }
        return places.build().toArray();
    }

    /** A normal step from the centre, of about the given length, kept within the cube. */
    static double[] near(double[] centre, double length, SplittableRandom random) {
        double deviation = length / Math.sqrt(centre.length);
        return Arrays.stream(centre)
                .map(position -> Math.max(0, Math.min(1, position + deviation * random.nextGaussian())))
                .toArray();
    }

    /** A point and the distances to its two nearest neighbours. */
    private static final class Neighbourhood {
        final double[] x;
        double first;
        double second;

        Neighbourhood(double[] x) {
            this.x = x;
        }

        void survey(List<Neighbourhood> all) {
            Checkpoint.pass();
            first = Double.POSITIVE_INFINITY;
            second = Double.POSITIVE_INFINITY;
            for (Neighbourhood other : all) {
                if (other != this) {
                    double distance = Vectors.distance(x, other.x);
                    second = Math.min(second, Math.max(first, distance));
                    first = Math.min(first, distance);
                }
            }
        }
    }
}
