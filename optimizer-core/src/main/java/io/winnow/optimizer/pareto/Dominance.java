package io.winnow.optimizer.pareto;

import io.winnow.optimizer.running.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A point dominates another if it is no worse in any objective, and better in one. */
public final class Dominance {
    private Dominance() {}

    public static boolean noWorse(double[] point, double[] other) {
        for (int j = 0; j < point.length; j++) {
            if (point[j] > other[j]) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is better in every objective. */
    public static boolean inside(double[] point, double[] reference) {
        for (int j = 0; j < point.length; j++) {
            if (!(point[j] < reference[j])) {
                return false;
            }
        }
        return true;
    }

    public static List<double[]> front(List<double[]> points) {
        return front(points, point -> point);
    }

    /** Those that no other dominates, by their first objective and then by the next. Equal ones stay, in their order. */
    public static <T> List<T> front(List<T> items, Function<T, double[]> values) {
        List<T> front = new ArrayList<>();
        for (T item : items.stream()
                .sorted(Comparator.comparing(values, Arrays::compare))
                .toList()) {
            Checkpoint.pass();
            double[] point = values.apply(item);
            // In this order only an earlier point can dominate, and with two objectives the last one if any.
            int first = point.length == 2 ? Math.max(0, front.size() - 1) : 0;
            boolean dominated = false;
            for (int i = front.size() - 1; i >= first && !dominated; i--) {
                double[] other = values.apply(front.get(i));
                dominated = noWorse(other, point) && !noWorse(point, other);
            }
            if (!dominated) {
                front.add(item);
            }
        }
        return front;
    }
}
