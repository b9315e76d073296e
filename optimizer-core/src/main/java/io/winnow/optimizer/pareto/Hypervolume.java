package io.winnow.optimizer.pareto;

import io.winnow.optimizer.running.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The volume between some points and a reference point that they dominate. */
public final class Hypervolume {
    /** By the number of objectives, the longest front whose exact volume takes no more than about a second. */
    private static final int[] MOST_EXACT = {0, 5000, 5000, 2000, 1000, 500, 300};

    private static final int SAMPLES = 50_000;

    private Hypervolume() {}

    /** What each point adds to those before it. Of a very long front this is an estimate, whose sum is within about 1%. */
    public static double[] gains(List<double[]> points, double[] reference) {
        List<double[]> front = Dominance.front(points.stream()
                .filter(point -> Dominance.inside(point, reference))
                .toList());
        return front.size() > MOST_EXACT[reference.length]
                ? sampled(points, front, reference)
                : exact(points, reference);
    }

    private static double[] exact(List<double[]> points, double[] reference) {
        double[] gains = new double[points.size()];
        List<double[]> front = new ArrayList<>();
        for (int i = 0; i < gains.length; i++) {
            double[] point = points.get(i);
            if (Dominance.inside(point, reference)
                    && front.stream().noneMatch(other -> Dominance.noWorse(other, point))) {
                gains[i] = Math.max(0, exclusive(point, front, reference));
                front.removeIf(other -> Dominance.noWorse(point, other));
                front.add(point);
            }
        }
        return gains;
    }

    /** While, Bradstreet and Barone (2012): the point's own box, less the volume of the others as that box cuts them off. */
    private static double exclusive(double[] point, List<double[]> others, double[] reference) {
        List<double[]> cut = new ArrayList<>();
        for (double[] other : others) {
            double[] limited = new double[point.length];
            Arrays.setAll(limited, j -> Math.max(point[j], other[j]));
            if (cut.stream().noneMatch(kept -> Dominance.noWorse(kept, limited))) {
                cut.removeIf(kept -> Dominance.noWorse(limited, kept));
                cut.add(limited);
            }
        }
        Checkpoint.pass();
        cut.sort(Arrays::compare);
        double volume = box(point, reference);
        for (int i = 0; i < cut.size(); i++) {
            volume -= exclusive(cut.get(i), cut.subList(0, i), reference);
        }
        return volume;
    }

    private static double box(double[] point, double[] reference) {
        double volume = 1;
        for (int j = 0; j < point.length; j++) {
            volume *= reference[j] - point[j];
        }
        return volume;
    }

    /** Each random point of the front's box counts for the first that dominates it. */
    private static double[] sampled(List<double[]> points, List<double[]> front, double[] reference) {
        double[] ideal = reference.clone();
        front.forEach(point -> Arrays.setAll(ideal, j -> Math.min(ideal[j], point[j])));
        SplittableRandom random = new SplittableRandom(reference.length);
        List<double[]> left = new ArrayList<>();
        for (int i = 0; i < SAMPLES; i++) {
            double[] sample = new double[reference.length];
            Arrays.setAll(sample, j -> ideal[j] + random.nextDouble() * (reference[j] - ideal[j]));
            left.add(sample);
        }
        double[] gains = new double[points.size()];
        for (int i = 0; i < gains.length; i++) {
            Checkpoint.pass();
            double[] point = points.get(i);
            int before = left.size();
            left.removeIf(sample -> Dominance.noWorse(point, sample));
            gains[i] = box(ideal, reference) * (before - left.size()) / SAMPLES;
        }
        return gains;
    }
}
