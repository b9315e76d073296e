package io.winnow.optimizer.space;

import java.util.List;

/** When two points are the same design for a solver's purposes. */
public final class Repeats {
    /** A point within this L1 distance of a run repeats it, as in the program of the paper's authors. */
    private static final double DISTANCE = 0.002;

    private Repeats() {}

    public static boolean any(double[] x, List<double[]> points) {
        return any(x, points, 1);
    }

    /** @param size of the box that is searched, beside the unit cube */
    public static boolean any(double[] x, List<double[]> points, double size) {
        for (double[] point : points) {
            double sum = 0;
            for (int h = 0; h < x.length; h++) {
                sum += Math.abs(x[h] - point[h]);
            }
            if (sum < DISTANCE * size) {
                return true;
            }
        }
        return false;
    }
}
