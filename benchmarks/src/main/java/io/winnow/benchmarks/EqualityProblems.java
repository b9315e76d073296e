package io.winnow.benchmarks;

import static io.winnow.benchmarks.PaperProblems.box;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Problems whose last outputs are held at zero, each within a thousandth of its range over the box. Each is followed by its
 * remedy, which states that band as two bounds. Names with hs are Hock and Schittkowski's, and those with g are of the CEC 2006 set.
 */
final class EqualityProblems {
    /** No default was chosen by looking at these. */
    private static final List<Formula> REPORTED = List.of(
            // The optimum is 0.75, at (±0.7071, 0.5).
            Formula.of(
                            "g11",
                            box(2, -1, 1),
                            x -> new double[] {square(x[0]) + square(x[1] - 1), x[1] - square(x[0])},
                            new double[] {0.3, 0.2},
                            0.75 + 0.0075,
                            40)
                    .holding(0.003),
            // The optimum is -1.7321, at (0, 1.7321).
            Formula.of(
                            "hs7",
                            box(2, -2, 2),
                            x -> new double[] {
                                Math.log1p(square(x[0])) - x[1], square(1 + square(x[0])) + square(x[1]) - 4
                            },
                            new double[] {0.3, 1},
                            -1.7321 + 0.017,
                            40)
                    .holding(0.028),
            // The optimum is 961.715, at (3.512, 0.217, 3.552). The feasible designs span only 11 of the objective.
            Formula.of(
                            "g15",
                            box(3, 0, 10),
                            x -> new double[] {
                                1000 - squares(x) - square(x[1]) - x[0] * x[1] - x[0] * x[2],
                                squares(x) - 25,
                                8 * x[0] + 14 * x[1] + 7 * x[2] - 56
                            },
                            new double[] {10, 5, 5},
                            961.715 + 0.11,
                            60)
                    .holding(0.3, 0.29),
            // The optimum is 17.014, at (1, 4.743, 3.821, 1.379), where an inequality and a bound are active too.
            Formula.of(
                            "hs71",
                            box(4, 1, 5),
                            x -> new double[] {
                                x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
                                25 - x[0] * x[1] * x[2] * x[3],
                                squares(x) - 40
                            },
                            new double[] {5, 5, 3},
                            17.014 + 0.17,
                            60)
                    .holding(0.096));

    private static final List<Formula> TUNING = List.of(
            // The optimum is 0, at (1, 1).
            Formula.of(
                            "hs6",
                            box(2, -2, 2),
                            x -> new double[] {square(1 - x[0]), 10 * (x[1] - square(x[0]))},
                            new double[] {0.5, 4},
                            0.002,
                            40)
                    .holding(0.08),
            // The optimum is -1, at (1, 1, 0, 0).
            Formula.of(
                            "hs39",
                            box(4, 0, 2),
                            x -> new double[] {
                                -x[0], x[1] - Math.pow(x[0], 3) - square(x[2]), square(x[0]) - x[1] - square(x[3])
                            },
                            new double[] {0.15, 0.5, 0.4},
                            -1 + 0.01,
                            60)
                    .holding(0.014, 0.01),
            // A bowl and a sphere, of our own. The optimum is 0.72, where every variable is 0.5.
            Formula.of(
                            "sphere8",
                            box(8, 0, 1),
                            x -> new double[] {
                                Arrays.stream(x).map(t -> square(t - 0.8)).sum(), squares(x) - 2
                            },
                            new double[] {0.15, 0.2},
                            0.72 + 0.0072,
                            60)
                    .holding(0.008));

    static final List<Problem> ALL = Stream.concat(REPORTED.stream(), TUNING.stream())
            .flatMap(formula -> Stream.of(formula.problem(), formula.banded()))
            .toList();

    private EqualityProblems() {}

    private static double square(double value) {
        return value * value;
    }

    private static double squares(double[] x) {
        return Arrays.stream(x).map(EqualityProblems::square).sum();
    }
}
