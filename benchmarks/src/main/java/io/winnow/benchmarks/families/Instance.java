package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One problem of a {@link Family}, to be minimised over the unit cube. */
public final class Instance {
    /** No regret counts as less. */
    public static final double LEAST_REGRET = 1e-5;

    private static final double PENALTY = 1e20;
    private static final int DESIGNS_FOR_MEDIAN = 1001;

    private final Family family;
    private final int[] active;
    private final double[] optimum;

    /** Both are of the step from the optimum, and the high fidelity's median is 1. */
    private final ToDoubleFunction<double[]> high;

    private final ToDoubleFunction<double[]> low;
    private final double scale;
    private final double offset;
    private final double lowFactor;
    private final double lowOffset;
    private final double jitter;
    private final Predicate<double[]> penalised;

    Instance(Family family, Draw draw) {
        this.family = family;
        int d = family.active();
        active = draw.some(d, family.dimension());
        double[] centre = draw.uniform(d, 0.15, 0.85);
        optimum = centre;
        ToDoubleFunction<double[]> shape = family.shape().draw(draw, centre);
        List<double[]> steps = Stream.generate(() -> Vectors.difference(draw.uniform(d, 0, 1), centre))
                .limit(DESIGNS_FOR_MEDIAN)
                .toList();
        double median = quantile(steps, shape, 0.5);
        high = step -> shape.applyAsDouble(step) / median;
        low = family.errors().get(draw.oneOf(family.errors().size())).draw(draw, d, high);

        scale = draw.logUniform(0.01, 100);
        offset = draw.oneOf(2) == 0 ? draw.logUniform(1e-3, 1) : draw.uniform(-3, 3);
        lowFactor = draw.logUniform(0.6, 1.5);
        lowOffset = draw.uniform(-0.3, 0.3);
        jitter = draw.logUniform(3e-4, 3e-3);

        double[] way = draw.direction(d);
        double edge = quantile(steps, step -> Vectors.dot(way, step), 0.8);
        double otherEdge = quantile(steps, step -> Vectors.dot(way, step), 0.2);
        penalised = step -> edge > -otherEdge ? Vectors.dot(way, step) > edge : Vectors.dot(way, step) < otherEdge;
    }

    private static double quantile(List<double[]> steps, ToDoubleFunction<double[]> function, double share) {
        return steps.stream().mapToDouble(function).sorted().toArray()[(int) (share * steps.size())];
    }

    public Family family() {
        return family;
    }

    /** A random design's median distance from the optimal value. */
    double scale() {
        return scale;
    }

    /** A design with no regret. */
    public double[] optimum() {
        double[] x = new double[family.dimension()];
        IntStream.range(0, active.length).forEach(i -> x[active[i]] = optimum[i]);
        return x;
    }

    private double[] step(double[] x) {
        return IntStream.range(0, active.length)
                .mapToDouble(i -> x[active[i]] - optimum[i])
                .toArray();
    }

    /** What the solver prints, which is always the same for a design. NaN is a failure. */
    public double run(boolean highFidelity, double[] x) {
        double[] step = step(x);
        double value = highFidelity ? high.applyAsDouble(step) : lowFactor * low.applyAsDouble(step) + lowOffset;
        SplittableRandom luck = new SplittableRandom(2L * Arrays.hashCode(x) + (highFidelity ? 1 : 0));
        double jittered = value + jitter * luck.nextGaussian();
        return switch (family.flaw()) {
            case NONE -> natural(value);
            case JITTER -> natural(jittered);
            case OUTLIERS -> natural(jittered + (luck.nextInt(12) == 0 ? luck.nextDouble(0.2, 3) : 0));
            case PENALTY -> penalised.test(step) ? PENALTY : natural(value);
            case DECLARED_PENALTY -> penalised.test(step) ? Double.NaN : natural(value);
        };
    }

    /** The high fidelity's value with no flaw. */
    public double truth(double[] x) {
        return natural(high.applyAsDouble(step(x)));
    }

    private double natural(double value) {
        return scale * (offset + value);
    }

    /** The design's true distance from the optimal value, as a share of a random design's median distance. */
    public double regret(double[] x) {
        return Math.max(LEAST_REGRET, high.applyAsDouble(step(x)));
    }
}
