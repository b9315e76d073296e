package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One problem of an {@link AdjointFamily}, over the unit cube. Its constraint c ≤ 0 is curved and passes through the landscape's
 * optimum, and the objective is the landscape less a multiple of c. So that optimum stays the best feasible design, with the
 * constraint active.
 */
public final class AdjointInstance {
    /** A problem with one basin is solved within this share of the start's regret. */
    private static final double SOLVED = 1e-3;

    /** Only the best of several basins is this deep. */
    private static final double BEST_BASIN = 0.1;

    private static final double STEP = 1e-5;

    private final AdjointFamily family;
    private final Instance landscape;
    private final double[] start;
    private final double[] normal;
    private final double[] lowNormal;
    private final double multiplier;

    AdjointInstance(AdjointFamily family, Instance landscape, Draw draw) {
        this.family = family;
        this.landscape = landscape;
        int d = landscape.family().dimension();
        start = draw.uniform(d, 0.1, 0.9);
        normal = draw.direction(d);
        lowNormal = normal.clone();
        Vectors.add(lowNormal, 0.1, draw.direction(d));
        multiplier = family.constrained() ? landscape.scale() * draw.uniform(1, 3) / Math.sqrt(d) : 0;
    }

    public AdjointFamily family() {
        return family;
    }

    public double[] start() {
        return start.clone();
    }

    /** The objective, and then the constraint if there is one. */
    public double[] run(boolean highFidelity, double[] x) {
        double[] step = Vectors.difference(x, landscape.optimum());
        double excess = Vectors.dot(highFidelity ? normal : lowNormal, step)
                + 0.3 * Vectors.dot(step, step) / x.length
                + (highFidelity ? 0 : 0.02);
        double objective = landscape.run(highFidelity, x) - multiplier * excess;
        return family.constrained() ? new double[] {objective, excess} : new double[] {objective};
    }

    /** One for each output, by central differences, and as wrong as the family says. */
    public double[][] gradients(boolean highFidelity, double[] x) {
        SplittableRandom luck = new SplittableRandom(2L * Arrays.hashCode(x) + (highFidelity ? 1 : 0));
        double[][] gradients = new double[family.constrained() ? 2 : 1][x.length];
        for (int h = 0; h < x.length; h++) {
            double[] change =
                    Vectors.difference(run(highFidelity, moved(x, h, STEP)), run(highFidelity, moved(x, h, -STEP)));
            for (int output = 0; output < gradients.length; output++) {
                double error = switch (family.adjoint()) {
                    case INEXACT -> 1 + 0.05 * luck.nextGaussian();
                    case FLIPPED -> -1;
                    default -> 1;
                };
                gradients[output][h] = error * change[output] / (2 * STEP);
            }
        }
        return gradients;
    }

    private static double[] moved(double[] x, int axis, double step) {
        return IntStream.range(0, x.length)
                .mapToDouble(h -> h == axis ? x[h] + step : x[h])
                .toArray();
    }

    /** A feasible design with an objective up to this has solved the problem. */
    public double target() {
        double least = landscape.truth(landscape.optimum());
        return least + (family.severalBasins() ? BEST_BASIN * landscape.scale() : SOLVED * (merit(start) - least));
    }

    /** The objective, with a charge for breaking the constraint that is twice what doing so gains. */
    public double merit(double[] x) {
        double[] outputs = run(true, x);
        return outputs[0] + (family.constrained() ? 2 * multiplier * Math.max(0, outputs[1]) : 0);
    }
}
