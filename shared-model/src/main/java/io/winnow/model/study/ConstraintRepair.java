package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Moves a design into the allowed region by the relaxation method (Motzkin and Schoenberg 1954): each broken inequality in
 * turn is taken as linear, and the design is mirrored in its edge. Mirroring keeps designs spread out, and sorts a chain of
 * ordered variables. It cannot hit a region that is all edge, so later sweeps step onto the edge instead. Each sweep
 * begins on the plane of the equalities.
 */
final class ConstraintRepair {
    private static final int SWEEPS_ONTO_EDGES = 400;
    private static final double DIFFERENCE = 1e-6;

    private final List<Variable> variables;
    private final List<Inequality> inequalities;
    private final Plane plane;
    private final SplittableRandom random;
    private final Map<String, Object> design;
    private final double[] numbers;

    /** @param numbers those of the design, which both change */
    ConstraintRepair(
            List<Variable> variables,
            List<Inequality> inequalities,
            Plane plane,
            Map<String, Object> design,
            double[] numbers,
            SplittableRandom random) {
        this.variables = variables;
        this.inequalities = inequalities;
        this.plane = plane;
        this.design = design;
        this.numbers = numbers;
        this.random = random;
    }

    /** Says whether the design now meets the inequalities. */
    boolean run() {
        int mirroring = 2 * variables.size();
        for (int sweep = 0; sweep < mirroring + SWEEPS_ONTO_EDGES; sweep++) {
            project();
            boolean allowed = true;
            for (Inequality inequality : inequalities) {
                double slack = inequality.slack(numbers);
                if (slack == Double.NEGATIVE_INFINITY) {
                    return false;
                } else if (slack < 0) {
                    allowed = false;
                    step(inequality, slack, sweep < mirroring ? 2 : sweep % 2 == 0 ? 1 : 1.5);
                }
            }
            if (allowed) {
                return true;
            }
        }
        return false;
    }

    private void project() {
        if (plane.rank() > 0) {
            double[] shares = plane.project(IntStream.range(0, numbers.length)
                    .mapToDouble(
                            place -> plane.binds(place) ? variables.get(place).share(numbers[place]) : 0)
                    .toArray());
            IntStream.range(0, numbers.length)
                    .filter(plane::binds)
                    .forEach(place -> set(place, variables.get(place).number(shares[place])));
        }
    }

    /** @param reach 1 to the edge, and 2 to the mirror image */
    private void step(Inequality inequality, double slack, double reach) {
        int[] places = inequality.places();
        double[] slopes = Arrays.stream(places)
                .mapToDouble(place -> slope(inequality, place, slack))
                .toArray();
        double steepness = Arrays.stream(slopes).map(slope -> slope * slope).sum();
        int[] useful =
                IntStream.range(0, places.length).filter(i -> slopes[i] != 0).toArray();
        boolean moved = false;
        for (int i : useful) {
            Variable variable = variables.get(places[i]);
            moved |= set(
                    places[i],
                    variable.number(variable.share(numbers[places[i]]) - reach * slack * slopes[i] / steepness));
        }
        if (!moved && useful.length > 0) {
            // The step was less than that of a grid, or a strict inequality is broken by a tie.
            int i = useful[random.nextInt(useful.length)];
            Variable variable = variables.get(places[i]);
            double least = variable.discrete()
                    ? requireNonNullElse(variable.step(), 1.0)
                    : DIFFERENCE * (variable.upper() - variable.lower());
            set(places[i], numbers[places[i]] + Math.copySign(least, slopes[i]));
        }
    }

    /** By the share of the variable's range. It is zero for one that cannot move the way that would help. */
    private double slope(Inequality inequality, int place, double slack) {
        Variable variable = variables.get(place);
        if (variable.categorical() || variable.held()) {
            return 0;
        }
        double own = numbers[place];
        double share = variable.share(own);
        double step = share < 0.5 ? DIFFERENCE : -DIFFERENCE;
        numbers[place] = variable.number(share + step);
        double slope = (inequality.slack(numbers) - slack) / step;
        numbers[place] = own;
        return !Double.isFinite(slope) || own == (slope > 0 ? variable.upper() : variable.lower()) ? 0 : slope;
    }

    /** Takes the variable's nearest value, and says whether that is another than it had. */
    private boolean set(int place, double number) {
        Variable variable = variables.get(place);
        Object value = variable.discrete()
                ? variable.value(variable.index(number))
                : Math.max(variable.lower(), Math.min(variable.upper(), number));
        numbers[place] = ((Number) value).doubleValue();
        return !value.equals(design.put(variable.name(), value));
    }
}
