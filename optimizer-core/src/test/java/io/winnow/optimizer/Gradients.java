package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Frame;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.LevelFitter;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.kriging.Starts;
import io.winnow.optimizer.space.Sampling;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Checks gradients against central differences, and makes data to check them on. */
public final class Gradients {
    private static final double STEP = 1e-5;

    private Gradients() {}

    public static void assertGradient(ToDoubleFunction<double[]> function, double[] x, double[] gradient) {
        double size = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
        assertThat(size).isPositive();
        for (int i = 0; i < x.length; i++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[i] += STEP;
            below[i] -= STEP;
            double slope = (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * STEP);
            assertThat(gradient[i]).as("coordinate %d", i).isCloseTo(slope, within(1e-5 * size));
        }
    }

    public static double wave(double[] x) {
        return Math.sin(5 * x[0] + x[2]) + Math.cos(4 * x[1]) * x[2];
    }

    /** Values at well-spread points of the three-dimensional cube. */
    public static Samples samples(int count, ToDoubleFunction<double[]> function) {
        List<double[]> points = Sampling.latinHypercube(count, 3, new SplittableRandom(count));
        return new Samples(points, points.stream().mapToDouble(function).toArray());
    }

    public static List<Samples> twoLevels() {
        return List.of(samples(19, Gradients::wave), samples(9, x -> 1.5 * wave(x) + Math.sin(6 * x[1])));
    }

    /** Fits each level given those below. */
    public static CoKriging fit(Kernel kernel, List<Samples> levels) {
        CoKriging model = null;
        for (Samples level : levels) {
            LevelFitter fitter = new LevelFitter(kernel, model, Frame.unitCube(level.dimension()));
            model = fitter.model(level, fitter.fit(level, Starts.COLD).hyperparameters());
        }
        return model;
    }
}
