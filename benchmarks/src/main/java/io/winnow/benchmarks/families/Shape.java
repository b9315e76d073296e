package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A kind of landscape. Each is a function of the step from the optimum, where it is zero, and is nowhere negative. */
enum Shape {
    /** A bowl that is no polynomial, and is steeper on one side. */
    LOPSIDED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(3, 30));
            double bend = draw.uniform(0.7, 2);
            return step -> sum(skew.apply(step), z -> Math.expm1(bend * z) - bend * z);
        }
    },

    /** A bowl whose walls straighten. */
    FLARED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(3, 30));
            double width = draw.uniform(0.15, 0.5);
            return step -> sum(skew.apply(step), z -> Math.hypot(width, z) - width);
        }
    },

    /** A bowl whose axes are far from the variables', and differ much in length. */
    COUPLED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(100, 1000));
            return step -> sum(skew.apply(step), z -> z * z * (1 + 0.2 * Math.sin(2 * z)));
        }
    },

    /** A bowl with a quartic wall across it. */
    WALLED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(10, 100));
            double[] across = draw.direction(optimum.length);
            double height = draw.logUniform(10, 1000);
            return step -> sum(skew.apply(step), z -> z * z) + height * Math.pow(Vectors.dot(across, step), 4);
        }
    },

    /** A cone, whose tip has no gradient. */
    POINTED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(2, 10));
            return step -> Math.sqrt(sum(skew.apply(step), z -> z * z));
        }
    },

    /** A narrow valley that winds like a river. */
    WINDING {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, 1);
            double steepness = draw.logUniform(30, 300);
            double pace = draw.uniform(3, 6);
            double[] phases = draw.uniform(optimum.length, 0, 2 * Math.PI);
            return step -> {
                double[] z = skew.apply(step);
                double value = z[0] * z[0];
                for (int i = 1; i < z.length; i++) {
                    double floor = 0.2 * (Math.sin(pace * z[0] + phases[i]) - Math.sin(phases[i]));
                    value += steepness * (z[i] - floor) * (z[i] - floor);
                }
                return value;
            };
        }
    },

    /** Rosenbrock's chain of parabolic valleys. */
    CHAINED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, 1);
            double steepness = draw.logUniform(30, 200);
            return step -> {
                double[] z = Arrays.stream(skew.apply(step)).map(t -> 1 + 3 * t).toArray();
                return IntStream.range(1, z.length)
                        .mapToDouble(i ->
                                steepness * Math.pow(z[i] - z[i - 1] * z[i - 1], 2) + Math.pow(1 - z[i - 1], 2))
                        .sum();
            };
        }
    },

    /** A bowl under ripples, as Rastrigin's. */
    RIPPLED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(1, 4));
            double pace = 2 * Math.PI * draw.uniform(3, 5);
            double depth = draw.uniform(0.03, 0.1);
            return step -> sum(skew.apply(step), z -> z * z + depth * (1 - Math.cos(pace * z)));
        }
    },

    /** Hills and hollows in every direction, with little trend. */
    HILLY {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            int d = optimum.length;
            List<double[]> ways =
                    Stream.generate(() -> draw.direction(d)).limit(d + 2).toList();
            double[] paces = draw.uniform(ways.size(), 6, 14);
            return step -> 2 * Vectors.dot(step, step)
                    + IntStream.range(0, paces.length)
                            .mapToDouble(i -> 1 - Math.cos(paces[i] * Vectors.dot(ways.get(i), step)))
                            .average()
                            .orElseThrow();
        }
    },

    /** Wells of many shapes in a plain, of which one is the deepest. */
    WELLS {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            return wells(draw, optimum, 8, squares -> Math.exp(-squares));
        }
    },

    /** Fewer wells, with long slopes. */
    FUNNELS {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            return wells(draw, optimum, 5, squares -> 1 / (1 + 2 * squares));
        }
    },

    /** The exponential of a winding valley, over six to twelve decades. */
    DECADES {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            ToDoubleFunction<double[]> valley = WINDING.draw(draw, optimum);
            double power = draw.uniform(2, 4);
            return step -> Math.pow(1 + valley.applyAsDouble(step), power) - 1;
        }
    },

    /** The exponential of a bowl. */
    EXPONENTIAL {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            ToDoubleFunction<double[]> bowl = FLARED.draw(draw, optimum);
            double rate = draw.uniform(8, 16);
            return step -> Math.expm1(rate * bowl.applyAsDouble(step));
        }
    },

    /** A bowl that is cut into terraces, each with a slight slope. */
    TERRACED {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(2, 10));
            double tread = draw.uniform(0.05, 0.12);
            return step -> sum(skew.apply(step), z -> Math.pow(tread * Math.rint(z / tread), 2) + 0.05 * z * z);
        }
    },

    /** A bowl in a plateau, with a cliff that passes near its bottom. */
    CLIFF {
        @Override
        ToDoubleFunction<double[]> draw(Draw draw, double[] optimum) {
            UnaryOperator<double[]> skew = draw.skew(optimum.length, draw.logUniform(2, 10));
            double[] across = draw.direction(optimum.length);
            double edge = draw.uniform(0.03, 0.15);
            return step ->
                    Math.min(0.4, sum(skew.apply(step), z -> z * z) + (Vectors.dot(across, step) > edge ? 0.1 : 0));
        }
    };

    /** @param optimum where it lies in the unit cube */
    abstract ToDoubleFunction<double[]> draw(Draw draw, double[] optimum);

    private static double sum(double[] z, DoubleUnaryOperator term) {
        return Arrays.stream(z).map(term).sum();
    }

    /** @param profile a well's share of its depth, by the squared distance in its own widths */
    private static ToDoubleFunction<double[]> wells(
            Draw draw, double[] optimum, int count, DoubleUnaryOperator profile) {
        int d = optimum.length;
        List<ToDoubleFunction<double[]>> wells = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] centre = i == 0 ? new double[d] : Vectors.difference(draw.uniform(d, 0.1, 0.9), optimum);
            double depth = i == 0 ? 1 : draw.uniform(0.4, 0.85);
            double width = draw.uniform(0.13, 0.2) * Math.sqrt(d);
            UnaryOperator<double[]> skew = draw.skew(d, draw.logUniform(2, 10));
            wells.add(step -> depth
                    * profile.applyAsDouble(
                            sum(skew.apply(Vectors.difference(step, centre)), z -> z * z) / (width * width)));
        }
        return step -> 1
                - wells.stream()
                        .mapToDouble(well -> well.applyAsDouble(step))
                        .max()
                        .orElseThrow();
    }
}
