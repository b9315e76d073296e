package io.winnow.benchmarks.families;

import io.winnow.optimizer.numerics.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A way in which a low fidelity is wrong. */
enum LowFidelity {
    /** A slope is added. */
    TILTED,

    /** A long wave is added. */
    WAVY,

    /** It is multiplied by a factor that changes over the space. */
    STRETCHED,

    /** The landscape is moved a little. */
    SHIFTED,

    /** The landscape is moved by a quarter of the cube or more, and tilted. */
    ELSEWHERE,

    /** It takes no notice of the first variable. */
    BLIND,

    /** It has nothing to do with the high fidelity. */
    USELESS;

    /** The kinds from which a seed draws, unless the family names one. */
    static final List<LowFidelity> USUAL = List.of(TILTED, WAVY, STRETCHED, SHIFTED);

    /** @param high of the step from the optimum, scaled so that its median is 1 */
    ToDoubleFunction<double[]> draw(Draw draw, int dimension, ToDoubleFunction<double[]> high) {
        double size = draw.logUniform(0.05, 0.3);
        double[] way = draw.direction(dimension);
        double pace = draw.uniform(3, 7);
        double phase = draw.uniform(0, 2 * Math.PI);
        double[] shift = new double[dimension];
        Vectors.add(
                shift,
                this == ELSEWHERE ? draw.uniform(0.25, 0.4) : size / 4 * Math.sqrt(dimension),
                draw.direction(dimension));
        ToDoubleFunction<double[]> slope = step -> 3 * size * Vectors.dot(way, step);
        ToDoubleFunction<double[]> wave = step -> Math.sin(pace * Vectors.dot(way, step) + phase);
        ToDoubleFunction<double[]> moved = step -> high.applyAsDouble(Vectors.difference(step, shift));
        return switch (this) {
            case TILTED -> step -> high.applyAsDouble(step) + slope.applyAsDouble(step);
            case WAVY -> step -> high.applyAsDouble(step) + size * wave.applyAsDouble(step);
            case STRETCHED -> step -> (high.applyAsDouble(step) + 0.5) * (1 + size * wave.applyAsDouble(step));
            case SHIFTED -> moved;
            case ELSEWHERE -> step -> moved.applyAsDouble(step) + slope.applyAsDouble(step);
            case BLIND ->
                step -> high.applyAsDouble(IntStream.range(0, dimension)
                        .mapToDouble(i -> i == 0 ? size : step[i])
                        .toArray());
            case USELESS -> wave;
        };
    }
}
