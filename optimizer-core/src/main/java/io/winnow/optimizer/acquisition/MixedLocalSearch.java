package io.winnow.optimizer.acquisition;

import io.winnow.model.study.Variable;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.Differentiable;
import io.winnow.optimizer.numerics.ProjectedLbfgs;
import io.winnow.optimizer.numerics.Region;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.space.DesignSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Climbs from an allowed design to a better one, along continuous axes by gradient and along discrete ones step by step. */
final class MixedLocalSearch {
    /** As a share of the box. */
    private static final double FIRST_STEP = 0.05;

    /** Of more neighbours, only so many are tried: those towards which the function rises most steeply. */
    private static final int MOST_NEIGHBOURS = 24;

    /** The weights of the barrier that keeps a climb in the allowed region. The first lets it slide along the edge. */
    private static final double[] BARRIERS = {0.2, 0.005};

    private static final double DIFFERENCE = 1e-7;
    private static final int MOST_MOVES = 10;

    private final DesignSpace space;
    private final Differentiable function;
    private final Box box;
    private final ProjectedLbfgs lbfgs;

    MixedLocalSearch(DesignSpace space, Differentiable function, Box box) {
        this.space = space;
        this.function = function;
        this.box = box;
        lbfgs = new ProjectedLbfgs(FIRST_STEP * box.size(), 1e-3, 50);
    }

    ScoredPoint from(double[] start) {
        if (space.plain()) {
            return lbfgs.climb(function, box, start);
        }
        // Grids are left at first, since one climb crosses what would take many steps.
        double[] rounded = space.snap(ascend(start, variable -> !variable.categorical()));
        ScoredPoint best = at(rounded);
        boolean moved = space.axes(variable -> variable.discrete() && !variable.categorical()).length > 0;
        for (int move = 0; move < MOST_MOVES; move++) {
            ScoredPoint next = likeliestNeighbours(best.x()).map(this::at).reduce(best, MixedLocalSearch::higher);
            if (!(next.value() > best.value())) {
                break;
            }
            best = next;
            moved = true;
        }
        if (moved) {
            best = higher(best, at(ascend(best.x(), variable -> !variable.discrete())));
        }
        return higher(at(start), best);
    }

    private Stream<double[]> likeliestNeighbours(double[] x) {
        double[] gradient = new double[x.length];
        function.at(x, gradient);
        PriorityQueue<ScoredPoint> steepest = new PriorityQueue<>(Comparator.comparingDouble(ScoredPoint::value));
        space.neighbours(x).forEach(other -> {
            double rise = Vectors.dot(gradient, other);
            if ((steepest.size() < MOST_NEIGHBOURS || rise > steepest.element().value())
                    && box.contains(other)
                    && space.allows(other)) {
                steepest.add(new ScoredPoint(other, rise));
            }
            if (steepest.size() > MOST_NEIGHBOURS) {
                steepest.remove();
            }
        });
        return steepest.stream().map(ScoredPoint::x);
    }

    private static ScoredPoint higher(ScoredPoint one, ScoredPoint other) {
        return other.value() > one.value() ? other : one;
    }

    private ScoredPoint at(double[] x) {
        double value = space.allows(x) ? function.at(x, new double[x.length]) : Double.NaN;
        return new ScoredPoint(x, Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value);
    }

    private double[] ascend(double[] start, Predicate<Variable> free) {
        int[] axes = space.axes(free);
        Region part = space.within(box.holding(start, space.axesBesides(free)));
        if (axes.length == 0 || !space.region().hasInequalities()) {
            return axes.length == 0 ? start : lbfgs.climb(function, part, start).x();
        }
        double[] here = start;
        for (double weight : BARRIERS) {
            here = lbfgs.climb((x, gradient) -> barred(x, gradient, weight, free, axes), part, here)
                    .x();
        }
        return here;
    }

    /** The function plus the logs of the slacks, whose gradients are by differences. */
    private double barred(double[] x, double[] gradient, double weight, Predicate<Variable> free, int[] axes) {
        double[] slacks = space.slacks(x, free);
        if (Arrays.stream(slacks).anyMatch(slack -> slack < 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double value = function.at(x, gradient);
        double[][] slopes = new double[slacks.length][x.length];
        for (int h : axes) {
            double step = x[h] < 0.5 ? DIFFERENCE : -DIFFERENCE;
            double[] beside = x.clone();
            beside[h] += step;
            double[] there = space.slacks(beside, free);
            for (int i = 0; i < slacks.length; i++) {
                slopes[i][h] = Double.isFinite(there[i]) ? (there[i] - slacks[i]) / step : 0;
            }
        }
        for (int i = 0; i < slacks.length; i++) {
            double room = slacks[i] + DIFFERENCE * Math.sqrt(Vectors.dot(slopes[i], slopes[i]));
            if (room > 0) {
                value += weight * Math.log(room);
                Vectors.add(gradient, weight / room, slopes[i]);
            }
        }
        return value;
    }
}
