package io.winnow.model.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** An equality that is linear in continuous variables, as Σ slope·share = level. A share is a place in a variable's range, from 0 to 1. */
final class LinearEquality {
    /** A design that is off by this share of the expression's range was only rounded, as in a table of six digits. */
    private static final double ROUNDING = 1e-6;

    private static final double STRAIGHT = 1e-9;
    private static final int PROBES = 24;

    private final List<Variable> variables;
    private final ToDoubleFunction<double[]> excess;

    /** One for each of the study's variables. */
    final double[] slopes;

    final double level;
    private final double range;

    private LinearEquality(Inequality sides, List<Variable> variables) {
        this.variables = variables;
        excess = sides::difference;
        double[] shares = new double[variables.size()];
        level = -at(shares);
        slopes = new double[shares.length];
        for (int place : sides.places()) {
            shares[place] = 1;
            slopes[place] = at(shares) + level;
            shares[place] = 0;
        }
        range = Arrays.stream(slopes).map(Math::abs).sum();
    }

    /**
     * The equality that the comparisons of one constraint state: with {@code ==}, or as in {@code 1 <= a + b <= 1}. Empty for an inequality, which that
     * form also stays if it is not linear in continuous variables.
     *
     * @throws IllegalArgumentException saying what is wrong
     */
    static Optional<LinearEquality> of(List<Inequality> parts, List<Variable> variables) {
        Inequality first = parts.get(0);
        boolean stated = parts.stream().anyMatch(Inequality::equates);
        if (stated && parts.size() > 1) {
            throw new IllegalArgumentException(
                    "has == beside another sign; give each equality as a constraint of its own");
        }
        if (!stated && !(parts.size() == 2 && first.pinchesWith(parts.get(1)))) {
            return Optional.empty();
        }
        LinearEquality equality = new LinearEquality(first, variables);
        Optional<String> objection = equality.objection(first.places());
        if (stated && objection.isPresent()) {
            throw new IllegalArgumentException(
                    "must be linear in continuous variables of linear scale, but " + objection.get()
                            + ". Let the solver work one variable out from the others, or derive an output and give it 'equals' and a 'tolerance'");
        }
        return objection.isPresent() ? Optional.empty() : Optional.of(equality);
    }

    private Optional<String> objection(int[] places) {
        return Arrays.stream(places)
                .mapToObj(variables::get)
                .filter(variable -> !variable.held() && (variable.discrete() || variable.scale() == Variable.Scale.LOG))
                .map(variable ->
                        "'" + variable.name() + "' " + (variable.discrete() ? "is discrete" : "has a log scale"))
                .findFirst()
                .or(() -> Optional.of("it is not linear").filter(unused -> !straight()));
    }

    /** Half of the probes are corners, where a kink near a bound shows. */
    private boolean straight() {
        SplittableRandom random = new SplittableRandom(slopes.length);
        for (int probe = 0; probe < PROBES; probe++) {
            double[] shares = random.doubles(slopes.length).toArray();
            double expected = -level;
            for (int i = 0; i < shares.length; i++) {
                shares[i] = probe % 2 == 0 ? shares[i] : Math.rint(shares[i]);
                expected += slopes[i] * shares[i];
            }
            if (!(Math.abs(at(shares) - expected) <= STRAIGHT * (range + Math.abs(level)))) {
                return false;
            }
        }
        return true;
    }

    private double at(double[] shares) {
        double[] numbers = new double[shares.length];
        Arrays.setAll(
                numbers,
                i -> variables.get(i).draw(shares[i]) instanceof Number number ? number.doubleValue() : Double.NaN);
        return excess.applyAsDouble(numbers);
    }

    /** @param numbers one for each variable */
    boolean holds(double[] numbers) {
        return Math.abs(excess.applyAsDouble(numbers)) <= ROUNDING * range + STRAIGHT * Math.abs(level);
    }
}
