package io.winnow.optimizer.numerics;

import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import java.util.List;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Over [from, to). Four sums run side by side, since one would wait on each addition. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    /** Adds {@code factor} times {@code term} to {@code sum}. */
    public static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        add(difference, -1, b);
        return difference;
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** For each of several, the distance to the nearest of the points, in one pass over those. */
    public static double[] distances(List<double[]> several, List<double[]> points) {
        double[] least = new double[several.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        if (!several.isEmpty()) {
            for (double[] point : points) {
                Checkpoint.pass();
                Arrays.setAll(least, i -> Math.min(least[i], distance(several.get(i), point)));
            }
        }
        return least;
    }

    /** The distance to the nearest of the points, and infinity when there is none. */
    public static double distance(double[] x, List<double[]> points) {
        Checkpoint.pass();
        double least = Double.POSITIVE_INFINITY;
        for (double[] point : points) {
            least = Math.min(least, distance(x, point));
        }
        return least;
    }

    /** The place of the nearest of the points, of which there must be one. */
    public static int nearest(double[] x, List<double[]> points) {
        Checkpoint.pass();
        double[] distances =
                points.stream().mapToDouble(point -> distance(x, point)).toArray();
        int nearest = 0;
        for (int i = 1; i < distances.length; i++) {
            nearest = distances[i] < distances[nearest] ? i : nearest;
        }
        return nearest;
    }

    /** One after the other. If the first is empty, this is the second itself. */
    public static double[] joined(double[] first, double[] second) {
        if (first.length == 0) {
            return second;
        }
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
