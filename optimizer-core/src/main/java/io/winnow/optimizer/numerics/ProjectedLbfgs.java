package io.winnow.optimizer.numerics;

import static io.winnow.optimizer.numerics.Vectors.add;
import static io.winnow.optimizer.numerics.Vectors.difference;
import static io.winnow.optimizer.numerics.Vectors.dot;

import io.winnow.optimizer.running.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Climbs to a local maximum by L-BFGS on the coordinates that no bound holds, projected onto the region. */
public final class ProjectedLbfgs {
    private static final int MEMORY = 10;
    private static final int MAX_BACKTRACKS = 12;
    private static final double SUFFICIENT_RISE = 1e-4;
    private static final double MAX_STEP_RATIO = 10;

    private final double firstStep;
    private final double tolerance;
    private final int maxSteps;

    /**
     * @param firstStep the length of a step taken with no knowledge of the curvature
     * @param tolerance two steps in a row that each gain less than this end the climb
     */
    public ProjectedLbfgs(double firstStep, double tolerance, int maxSteps) {
        this.firstStep = firstStep;
        this.tolerance = tolerance;
        this.maxSteps = maxSteps;
    }

    /** The result's value is minus infinity when the function is not finite at the start. */
    public ScoredPoint climb(Differentiable function, Region region, double[] start) {
        Position here = new Position(function, region.clamp(start));
        List<double[]> moves = new ArrayList<>();
        List<double[]> gradientChanges = new ArrayList<>();
        double blindStep = firstStep;
        int smallGains = 0;
        for (int step = 0; step < maxSteps && smallGains < 2 && Double.isFinite(here.value); step++) {
            double[] direction = direction(here, region, moves, gradientChanges, blindStep);
            Position next = backtrack(function, region, here, direction);
            if (next.value <= here.value) {
                if (moves.isEmpty()) {
                    break;
                }
                moves.clear();
                gradientChanges.clear();
                continue;
            }
            double[] move = difference(next.x, here.x);
            double[] gradientChange = difference(here.gradient, next.gradient);
            if (dot(move, gradientChange) > 0) {
                moves.add(move);
                gradientChanges.add(gradientChange);
            } else {
                // The function is convex along this move, so the remembered curvature would keep the steps short.
                moves.clear();
                gradientChanges.clear();
            }
            if (moves.size() > MEMORY) {
                moves.remove(0);
                gradientChanges.remove(0);
            }
            blindStep = 3 * Math.sqrt(dot(move, move));
            smallGains = next.value - here.value < tolerance ? smallGains + 1 : 0;
            here = next;
        }
        return new ScoredPoint(here.x, here.value);
    }

    /** The two-loop recursion (Nocedal and Wright, algorithm 7.4) within the free coordinates. */
    private double[] direction(
            Position here, Region region, List<double[]> moves, List<double[]> gradientChanges, double blindStep) {
        UnaryOperator<double[]> free = region.tangent(here.x, here.gradient);
        double[] direction = free.apply(here.gradient);
        double scale = blindStep / Math.sqrt(dot(direction, direction));
        int pairs = moves.size();
        double[][] move = new double[pairs][];
        double[][] gradientChange = new double[pairs][];
        double[] inverseCurvature = new double[pairs];
        double[] share = new double[pairs];
        for (int i = 0; i < pairs; i++) {
            move[i] = free.apply(moves.get(i));
            gradientChange[i] = free.apply(gradientChanges.get(i));
            double curvature = dot(move[i], gradientChange[i]);
            if (curvature > 0) {
                inverseCurvature[i] = 1 / curvature;
                scale = curvature / dot(gradientChange[i], gradientChange[i]);
            }
        }
        for (int i = pairs - 1; i >= 0; i--) {
            share[i] = inverseCurvature[i] * dot(move[i], direction);
            add(direction, -share[i], gradientChange[i]);
        }
        multiply(direction, scale);
        for (int i = 0; i < pairs; i++) {
            add(direction, share[i] - inverseCurvature[i] * dot(gradientChange[i], direction), move[i]);
        }
        multiply(direction, Math.min(1, MAX_STEP_RATIO * firstStep / Math.sqrt(dot(direction, direction))));
        return direction;
    }

    private static void multiply(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    /** A point along the direction that rises enough (Armijo's rule), or the start when there is none. */
    private static Position backtrack(Differentiable function, Region region, Position from, double[] direction) {
        double length = 1;
        // A direction of NaN, which a zero gradient gives, fails this test too.
        for (int i = 0; i < MAX_BACKTRACKS && dot(direction, from.gradient) > 0; i++) {
            double[] x = from.x.clone();
            add(x, length, direction);
            Position trial = new Position(function, region.clamp(x));
            double promised = dot(difference(trial.x, from.x), from.gradient);
            double gained = trial.value - from.value;
            if (gained > 0 && gained >= SUFFICIENT_RISE * promised) {
                return trial;
            }
            double parabolaTop = promised > 0 ? 0.5 * promised / (promised - gained) : 0;
            length *= Math.max(0.1, Math.min(0.5, parabolaTop));
        }
        return from;
    }

    private static final class Position {
        final double[] x;
        final double[] gradient;
        final double value;

        Position(Differentiable function, double[] x) {
            Checkpoint.pass();
            this.x = x;
            gradient = new double[x.length];
            double found = function.at(x, gradient);
            value = Double.isFinite(found) ? found : Double.NEGATIVE_INFINITY;
        }
    }
}
