package io.winnow.optimizer.space;

import io.winnow.model.study.Plane;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.Region;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Checkpoint;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The part of a box that lies on the plane of the equalities on inputs. */
final class Polytope implements Region {
    private static final double PROBE = 1e-6;
    private static final double ON_BOUND = 1e-12;
    private static final int STEPS_PER_AXIS = 6;

    private final Plane plane;
    private final double[] lower;
    private final double[] upper;

    Polytope(Plane plane, Box box) {
        this.plane = plane;
        lower = box.lower();
        upper = box.upper();
    }

    @Override
    public double[] clamp(double[] x) {
        return plane.project(x, lower, upper);
    }

    /** A bound holds a coordinate if a small step up the gradient, brought back, leaves it there. */
    @Override
    public UnaryOperator<double[]> tangent(double[] x, double[] gradient) {
        double[] ahead = x.clone();
        Vectors.add(ahead, PROBE / Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(gradient, gradient))), gradient);
        double[] back = clamp(ahead);
        return vector -> plane.along(vector, h -> onBound(x, h) && onBound(back, h));
    }

    private boolean onBound(double[] x, int axis) {
        return Math.min(x[axis] - lower[axis], upper[axis] - x[axis]) < ON_BOUND;
    }

    /**
     * Moves points of the box onto the plane, and spreads them evenly over it. Their nearest points would crowd on its edges, so
     * each then takes a hit-and-run walk (Smith 1984). Coordinates that no equality names stay as they are.
     */
    List<double[]> scatter(List<double[]> points, SplittableRandom random) {
        List<double[]> nearest = points.stream().map(this::clamp).toList();
        double[] middle = new double[lower.length];
        nearest.forEach(x -> Vectors.add(middle, 1.0 / nearest.size(), x));
        boolean[] still = new boolean[lower.length];
        IntStream.range(0, still.length).forEach(h -> still[h] = !plane.binds(h) || onBound(middle, h));
        long steps = STEPS_PER_AXIS
                * IntStream.range(0, still.length).filter(h -> !still[h]).count();
        return nearest.stream()
                .map(start -> {
                    double[] x = IntStream.range(0, start.length)
                            .mapToDouble(h -> still[h] ? start[h] : (start[h] + middle[h]) / 2)
                            .toArray();
                    for (long step = 0; step < steps; step++) {
                        walk(x, h -> still[h], random);
                    }
                    return clamp(x);
                })
                .toList();
    }

    /** To a random point of a random chord. Each chord moves as few coordinates as it can, since one that moved all would be short. */
    private void walk(double[] x, IntPredicate still, SplittableRandom random) {
        Checkpoint.pass();
        int[] free = IntStream.range(0, x.length).filter(still.negate()).toArray();
        boolean[] moves = new boolean[x.length];
        random.ints(2L * plane.rank() + 1, 0, free.length).forEach(i -> moves[free[i]] = true);
        double[] way = plane.along(
                DoubleStream.generate(random::nextGaussian).limit(x.length).toArray(), h -> !moves[h]);
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        for (int h : free) {
            if (Math.abs(way[h]) > PROBE) {
                from = Math.max(from, ((way[h] > 0 ? lower[h] : upper[h]) - x[h]) / way[h]);
                to = Math.min(to, ((way[h] > 0 ? upper[h] : lower[h]) - x[h]) / way[h]);
            }
        }
        if (from < to && Double.isFinite(to - from)) {
            Vectors.add(x, from + random.nextDouble() * (to - from), way);
        }
    }
}
