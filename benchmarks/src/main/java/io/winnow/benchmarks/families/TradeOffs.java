package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The problems with several objectives. The published ones have the reference points that BoTorch's suite gives them. */
final class TradeOffs {
    /** Belakaria and others (2019). */
    static final TradeOff BRANIN_CURRIN = new TradeOff(2, TradeOffs::braninCurrin, List.of(18.0, 6.0));

    /** Deb, Thiele, Laumanns and Zitzler (2002). The front is an eighth of a sphere. */
    static final TradeOff DTLZ2 = new TradeOff(6, TradeOffs::dtlz2, List.of(1.1, 1.1, 1.1));

    /** Zitzler, Deb and Thiele (2000). The front is in five pieces. */
    static final TradeOff ZDT3 = new TradeOff(5, TradeOffs::zdt3, List.of(11.0, 11.0));

    /** The crashworthiness of a car, by Liao and others (2008). */
    static final TradeOff VEHICLE = new TradeOff(5, TradeOffs::vehicle, List.of(1864.72022, 11.81993945, 0.2903999384));

    /** Osyczka and Kundu (1995), with six constraints. */
    static final TradeOff OSY = new TradeOff(6, TradeOffs::osy, List.of(-75.0, 75.0));

    /** Ray and Liew (2002), with four. */
    static final TradeOff DISC_BRAKE = new TradeOff(4, TradeOffs::discBrake, List.of(5.7771, 3.9651));

    private TradeOffs() {}

    /**
     * A landscape for each objective, each with its optimum elsewhere. The reference is a tenth beyond the worst that an
     * objective is at the optimum of another.
     *
     * @param fenced whether a constraint cuts off a ball in the middle of the optima
     */
    static TradeOff drawn(Draw draw, Shape shape, int dimension, int objectives, boolean fenced) {
        List<double[]> optima = Stream.generate(() -> draw.uniform(dimension, 0.1, 0.9))
                .limit(objectives)
                .toList();
        List<ToDoubleFunction<double[]>> outputs = new ArrayList<>();
        double[] middle = new double[dimension];
        for (double[] optimum : optima) {
            ToDoubleFunction<double[]> landscape = shape.draw(draw, optimum);
            double scale = draw.logUniform(0.01, 100);
            outputs.add(x -> scale * landscape.applyAsDouble(Vectors.difference(x, optimum)));
            Vectors.add(middle, 1.0 / objectives, optimum);
        }
        List<Double> reference = outputs.stream()
                .map(output -> 1.1 * optima.stream().mapToDouble(output).max().orElseThrow())
                .toList();
        if (fenced) {
            double radius = 0.6 * Vectors.distance(middle, optima);
            outputs.add(x -> radius * radius - square(Vectors.distance(x, middle)));
        }
        return new TradeOff(
                dimension,
                x -> outputs.stream()
                        .mapToDouble(output -> output.applyAsDouble(x))
                        .toArray(),
                reference);
    }

    private static double square(double value) {
        return value * value;
    }

    private static double[] natural(double[] shares, double[] lower, double[] upper) {
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> lower[i] + shares[i] * (upper[i] - lower[i]))
                .toArray();
    }

    private static double[] braninCurrin(double[] x) {
        double u = 15 * x[0] - 5;
        double branin = square(15 * x[1] - 5.1 / (4 * Math.PI * Math.PI) * u * u + 5 / Math.PI * u - 6)
                + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(u)
                + 10;
        double a = x[0];
        double ratio = (((2300 * a + 1900) * a + 2092) * a + 60) / (((100 * a + 500) * a + 4) * a + 20);
        return new double[] {branin, (1 - Math.exp(-0.5 / x[1])) * ratio};
    }

    private static double[] dtlz2(double[] x) {
        double radius = 1 + Arrays.stream(x).skip(2).map(t -> square(t - 0.5)).sum();
        double first = Math.PI / 2 * x[0];
        double second = Math.PI / 2 * x[1];
        return new double[] {
            radius * Math.cos(first) * Math.cos(second),
            radius * Math.cos(first) * Math.sin(second),
            radius * Math.sin(first)
        };
    }

    private static double[] zdt3(double[] x) {
        double g = 1 + 9 * Arrays.stream(x).skip(1).average().orElseThrow();
        return new double[] {x[0], g - Math.sqrt(x[0] * g) - x[0] * Math.sin(10 * Math.PI * x[0])};
    }

    private static double[] vehicle(double[] shares) {
        double[] x = Arrays.stream(shares).map(share -> 1 + 2 * share).toArray();
        return new double[] {
            1640.2823 + Vectors.dot(x, new double[] {2.3573285, 2.3220035, 4.5688768, 7.7213633, 4.4559504}),
            6.5856
                    + x[0] * (1.15 - 0.3695 * x[3] + 0.0861 * x[4] - 0.1106 * x[0])
                    + x[1] * (0.3628 * x[3] - 1.0427)
                    + x[2] * (0.9738 - 0.3437 * x[2])
                    + x[3] * (0.8364 + 0.1764 * x[3]),
            -0.0551
                    + x[0] * (0.0181 - 0.0073 * x[1])
                    + x[1] * (0.1024 + 0.024 * x[2] - 0.0118 * x[3] - 0.0241 * x[1])
                    + x[2] * (0.0421 - 0.0204 * x[3] - 0.008 * x[4])
                    + 0.0109 * x[3] * x[3]
        };
    }

    private static double[] osy(double[] shares) {
        double[] x = natural(shares, new double[] {0, 0, 1, 0, 1, 0}, new double[] {10, 10, 5, 6, 5, 10});
        return new double[] {
            -25 * square(x[0] - 2) - square(x[1] - 2) - square(x[2] - 1) - square(x[3] - 4) - square(x[4] - 1),
            Vectors.dot(x, x),
            2 - x[0] - x[1],
            x[0] + x[1] - 6,
            x[1] - x[0] - 2,
            x[0] - 3 * x[1] - 2,
            square(x[2] - 3) + x[3] - 4,
            4 - square(x[4] - 3) - x[5]
        };
    }

    /** The constraints are multiplied out, and a brake whose radii have crossed counts as having them a millimetre apart. */
    private static double[] discBrake(double[] shares) {
        double[] x = natural(shares, new double[] {55, 75, 1000, 11}, new double[] {80, 110, 3000, 20});
        double outer = Math.max(x[1], x[0] + 1);
        double squares = square(outer) - square(x[0]);
        double cubes = Math.pow(outer, 3) - Math.pow(x[0], 3);
        return new double[] {
            4.9e-5 * squares * (x[3] - 1),
            9.82e6 * squares / (x[2] * x[3] * cubes),
            20 + x[0] - x[1],
            x[2] - 1.256 * squares,
            0.00222 * x[2] * cubes - square(squares),
            900 * squares - 0.0266 * x[2] * x[3] * cubes
        };
    }
}
