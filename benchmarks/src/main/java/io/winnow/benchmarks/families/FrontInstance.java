package io.winnow.benchmarks.families;

import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.numerics.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One problem of a {@link FrontFamily}. Each output of its low fidelity has an error of its own. */
public final class FrontInstance {
    private static final int DESIGNS_FOR_SPREAD = 500;

    private final FrontFamily family;
    private final TradeOff problem;
    private final List<ToDoubleFunction<double[]>> low = new ArrayList<>();

    FrontInstance(FrontFamily family, TradeOff problem, Draw draw) {
        this.family = family;
        this.problem = problem;
        List<double[]> sampled = Stream.generate(() -> run(true, draw.uniform(problem.dimension(), 0, 1)))
                .limit(DESIGNS_FOR_SPREAD)
                .toList();
        for (int i = 0; !family.errors().isEmpty() && i < sampled.get(0).length; i++) {
            int output = i;
            low.add(wrong(
                    draw,
                    output,
                    OutputTransform.of(
                            sampled.stream().mapToDouble(all -> all[output]).toArray())));
        }
    }

    /** The errors are in the output's standard deviations, and go by the step from the middle of the cube. */
    private ToDoubleFunction<double[]> wrong(Draw draw, int output, OutputTransform unit) {
        Box cube = Box.unit(problem.dimension());
        ToDoubleFunction<double[]> error = family.errors()
                .get(draw.oneOf(family.errors().size()))
                .draw(
                        draw,
                        problem.dimension(),
                        step -> unit.standardise(run(true, cube.clamp(moved(step, 0.5)))[output]));
        return x -> unit.restore(error.applyAsDouble(moved(x, -0.5)));
    }

    private static double[] moved(double[] x, double by) {
        return Arrays.stream(x).map(share -> share + by).toArray();
    }

    public FrontFamily family() {
        return family;
    }

    public TradeOff problem() {
        return problem;
    }

    public double[] run(boolean highFidelity, double[] x) {
        return highFidelity
                ? problem.outputs().apply(x)
                : low.stream().mapToDouble(output -> output.applyAsDouble(x)).toArray();
    }
}
