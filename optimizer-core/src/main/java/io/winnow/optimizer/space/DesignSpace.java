package io.winnow.optimizer.space;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Plane;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.Region;
import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Maps designs to and from the unit cube, in which all modelling and all distances are. A categorical variable is one-hot
 * encoded: it has an axis for each label, of which one is raised. So the kernel sees no order among labels, and learns how
 * far each is from the rest. A run from before an amendment may lie outside the cube, or have none of the labels.
 */
public final class DesignSpace {
    /** It puts two labels as far apart as two random points of an axis are, in the mean square. */
    static final double RAISED = Math.sqrt(1.0 / 12);

    /** Those that are not held. */
    private final List<Variable> variables;

    /** A design with the held variables at their values, in the study's order. */
    private final Map<String, Object> corner;

    private final double[] cornerNumbers;

    /** The place of each variable among all those of the study. */
    private final int[] places;

    private final AllowedRegion region;

    /** Each variable's first axis, and last the number of axes. */
    private final int[] axis;

    private final boolean continuous;

    private final HeldAxes held;

    /** That of the equalities on inputs, over the axes. */
    private final Plane plane;

    public DesignSpace(StudyDefinition study, List<Evaluation> history) {
        held = new HeldAxes(study, history);
        variables = study.freeVariables();
        corner = Designs.draw(study.variables(), new double[study.variables().size()]);
        region = study.allowedRegion();
        cornerNumbers = region.numbers(corner);
        places = IntStream.range(0, study.variables().size())
                .filter(i -> !study.variables().get(i).held())
                .toArray();
        continuous = variables.stream().noneMatch(Variable::discrete);
        axis = new int[variables.size() + 1];
        for (int i = 0; i < variables.size(); i++) {
            axis[i + 1] = axis[i] + Math.max(1, variables.get(i).values().size());
        }
        int[] placeOfAxis = new int[axis[variables.size()] + held.size()];
        Arrays.fill(placeOfAxis, -1);
        IntStream.range(0, variables.size()).forEach(i -> placeOfAxis[axis[i]] = places[i]);
        plane = region.plane().over(placeOfAxis);
    }

    /** The part of the box that meets the equalities on inputs. */
    public Region within(Box box) {
        return plane.rank() == 0 ? box : new Polytope(plane, box);
    }

    /** Designs that fill the cube, moved so that they fill the part of it which meets those equalities. */
    List<double[]> scatter(List<double[]> points, SplittableRandom random) {
        return plane.rank() == 0 ? points : new Polytope(plane, Box.unit(dimension())).scatter(points, random);
    }

    public List<Variable> variables() {
        return variables;
    }

    public AllowedRegion region() {
        return region;
    }

    /** The number of axes, which labels make greater than that of variables. */
    public int dimension() {
        return axis[variables.size()] + held.size();
    }

    /** For each axis, its share of a variable. */
    public double[] spans() {
        double[] spans = new double[dimension()];
        Arrays.fill(spans, 1);
        for (int i = 0; i < variables.size(); i++) {
            Arrays.fill(spans, axis[i], axis[i + 1], 1.0 / (axis[i + 1] - axis[i]));
        }
        return spans;
    }

    /** Whether every point of the cube is a design that may run. */
    public boolean plain() {
        return continuous && region.whole() && held.size() == 0;
    }

    /** How many designs there are, allowed or not; infinity with a continuous variable. */
    public double size() {
        return variables.stream()
                .mapToDouble(variable -> variable.discrete() ? (double) variable.count() : Double.POSITIVE_INFINITY)
                .reduce(1, (a, b) -> a * b);
    }

    public double[] toUnit(Map<String, Object> design) {
        double[] x = new double[dimension()];
        for (int i = 0; i < variables.size(); i++) {
            put(x, i, Designs.value(design, variables.get(i)));
        }
        held.put(design, x);
        return x;
    }

    /** A gradient at a design, from the variables' own units to the axes. It has NaN where it is not known, and for discrete variables. */
    public double[] toUnit(Map<String, Object> design, Map<String, Double> gradient) {
        double[] slopes = new double[dimension()];
        Arrays.fill(slopes, Double.NaN);
        for (int i = 0; i < variables.size(); i++) {
            Variable variable = variables.get(i);
            if (!variable.discrete()) {
                double width = variable.scale() == Variable.Scale.LOG
                        ? ((Number) Designs.value(design, variable)).doubleValue()
                                * Math.log(variable.upper() / variable.lower())
                        : variable.upper() - variable.lower();
                slopes[axis[i]] = width * gradient.getOrDefault(variable.name(), Double.NaN);
            }
        }
        return slopes;
    }

    /** A copy with another value for one variable. */
    public double[] with(double[] x, int variable, Object value) {
        double[] changed = x.clone();
        put(changed, variable, value);
        return changed;
    }

    private void put(double[] x, int i, Object value) {
        Variable variable = variables.get(i);
        if (variable.categorical()) {
            long label = variable.index(value);
            for (int h = axis[i]; h < axis[i + 1]; h++) {
                x[h] = h - axis[i] == label ? RAISED : 0;
            }
        } else {
            x[axis[i]] = variable.share(((Number) value).doubleValue());
        }
    }

    /** The nearest design. */
    public Map<String, Object> toNatural(double[] x) {
        Map<String, Object> design = new LinkedHashMap<>(corner);
        for (int i = 0; i < variables.size(); i++) {
            design.put(variables.get(i).name(), value(x, i));
        }
        return design;
    }

    private Object value(double[] x, int i) {
        Variable variable = variables.get(i);
        if (!variable.discrete()) {
            return variable.number(x[axis[i]]);
        }
        if (!variable.categorical()) {
            return variable.value(variable.index(variable.number(x[axis[i]])));
        }
        int highest = axis[i];
        for (int h = axis[i]; h < axis[i + 1]; h++) {
            highest = x[h] > x[highest] ? h : highest;
        }
        return variable.value(highest - axis[i]);
    }

    /** The point of the nearest design. */
    public double[] snap(double[] x) {
        return snap(x, Box.unit(x.length));
    }

    /** The same in a box, which only the rounding of discrete variables may leave. */
    double[] snap(double[] x, Box box) {
        double[] snapped = within(box).clamp(x);
        Arrays.fill(snapped, axis[variables.size()], x.length, 0);
        for (int i = 0; !continuous && i < variables.size(); i++) {
            if (variables.get(i).discrete()) {
                put(snapped, i, value(x, i));
            }
        }
        return snapped;
    }

    /** The point of the design that a share for each variable draws. */
    public double[] draw(double[] shares) {
        return continuous ? Arrays.copyOf(shares, dimension()) : toUnit(Designs.draw(variables, shares));
    }

    public boolean allows(double[] x) {
        Checkpoint.pass();
        return region.whole() || region.broken(toNatural(x)).isEmpty();
    }

    /** The axes of the variables that pass the test. */
    public int[] axes(Predicate<Variable> which) {
        return IntStream.range(0, variables.size())
                .filter(i -> which.test(variables.get(i)))
                .flatMap(i -> IntStream.range(axis[i], axis[i + 1]))
                .toArray();
    }

    /** All axes but those of the variables that pass the test. */
    public int[] axesBesides(Predicate<Variable> which) {
        return IntStream.concat(
                        IntStream.of(axes(which.negate())), IntStream.range(axis[variables.size()], dimension()))
                .toArray();
    }

    /** The slack of each constraint on inputs. The variables that pass the test are not rounded to their grids. */
    public double[] slacks(double[] x, Predicate<Variable> loose) {
        double[] numbers = cornerNumbers.clone();
        for (int i = 0; i < variables.size(); i++) {
            numbers[places[i]] = loose.test(variables.get(i))
                    ? variables.get(i).number(x[axis[i]])
                    : value(x, i) instanceof Number number ? number.doubleValue() : Double.NaN;
        }
        return region.slacks(numbers);
    }

    /** The designs that differ in one variable: by a step of its grid, or in its label. Thousands would not fit in a list. */
    public Stream<double[]> neighbours(double[] x) {
        return IntStream.range(0, variables.size())
                .filter(i -> variables.get(i).discrete())
                .boxed()
                .flatMap(i -> {
                    Variable variable = variables.get(i);
                    long own = variable.index(value(x, i));
                    long reach = Math.max(1, variable.values().size());
                    return LongStream.rangeClosed(Math.max(0, own - reach), Math.min(variable.count() - 1, own + reach))
                            .filter(other -> other != own)
                            .mapToObj(other -> with(x, i, variable.value(other)));
                });
    }
}
