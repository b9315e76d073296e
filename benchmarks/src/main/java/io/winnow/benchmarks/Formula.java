package io.winnow.benchmarks;

import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A design problem given by formulas, from which both its bench problem and its simple remedy are made.
 *
 * @param rules the constraints on inputs
 * @param target within this value of the objective a design counts as the optimum
 * @param budget the cost at which a run gives up
 * @param tolerances of its last outputs, which are held at zero
 */
record Formula(
        String name,
        List<Variable> variables,
        List<String> rules,
        List<Level> levels,
        double target,
        double budget,
        List<Double> tolerances) {
    private static final String OBJECTIVE = "y";

    /**
     * @param outputs of the variables' values, with a label's place for the label: the objective, and then those that must be at most zero. NaN is a crash
     * @param noise the standard deviation that is added to the objective
     */
    record Level(String name, double cost, UnaryOperator<double[]> outputs, double noise) {
        Level(String name, double cost, UnaryOperator<double[]> outputs) {
            this(name, cost, outputs, 0);
        }
    }

    Formula(
            String name,
            List<Variable> variables,
            List<String> rules,
            List<Level> levels,
            double target,
            double budget) {
        this(name, variables, rules, levels, target, budget, List.of());
    }

    /** Its low fidelity costs a tenth. Each of its outputs is scaled and has a wave added, of the size given for that output. */
    static Formula of(
            String name,
            List<Variable> variables,
            UnaryOperator<double[]> high,
            double[] errors,
            double target,
            double budget) {
        UnaryOperator<double[]> low = x -> {
            double[] shares = IntStream.range(0, x.length)
                    .mapToDouble(i -> variables.get(i).share(x[i]))
                    .toArray();
            double[] exact = high.apply(x);
            return IntStream.range(0, exact.length)
                    .mapToDouble(i -> 0.9 * exact[i] + errors[i] * (0.5 + WiderProblems.wave(shares, 2 + 0.5 * i)))
                    .toArray();
        };
        return new Formula(
                name,
                variables,
                List.of(),
                List.of(new Level("low", 0.1, low), new Level("high", 1, high)),
                target,
                budget);
    }

    Formula where(String... expressions) {
        return new Formula(name, variables, List.of(expressions), levels, target, budget);
    }

    Formula holding(Double... within) {
        return new Formula(name, variables, rules, levels, target, budget, List.of(within));
    }

    /** With two bounds in place of each equality. */
    Problem banded() {
        return new Formula(name + "-band", variables, rules, levels, target, budget, tolerances)
                .problem(
                        level -> fidelity(level, false, null),
                        (output, within) -> new Constraint.OnOutput(output, -within, within));
    }

    private Formula variant(String remedy, List<Level> others) {
        return new Formula(name + "-" + remedy, variables, List.of(), others, target, budget);
    }

    private Formula variant(String remedy, BiFunction<UnaryOperator<double[]>, double[], double[]> outputs) {
        return variant(
                remedy,
                levels.stream()
                        .map(level ->
                                new Level(level.name, level.cost, x -> outputs.apply(level.outputs, x), level.noise))
                        .toList());
    }

    /**
     * With no constraints, and their violations added to the objective. An infeasible design never meets the target.
     *
     * @param weights of the constraints on outputs, and then of those on inputs
     */
    Problem penalised(double... weights) {
        AllowedRegion region = new AllowedRegion(
                variables,
                rules.stream().<Constraint>map(Constraint.OnInputs::new).toList());
        return variant("penalty", (outputs, x) -> {
                    double[] all = outputs.apply(x);
                    double[] excess = DoubleStream.concat(
                                    Arrays.stream(all).skip(1),
                                    Arrays.stream(region.slacks(x)).map(slack -> -slack))
                            .toArray();
                    double penalty = IntStream.range(0, excess.length)
                            .mapToDouble(i -> weights[i] * Math.max(0, excess[i]))
                            .sum();
                    return new double[] {penalty > 0 ? Math.max(all[0] + penalty, Math.nextUp(target)) : all[0]};
                })
                .problem();
    }

    /** With a bad value in place of each crash. */
    Problem filledWith(double value) {
        return variant(
                        "penalty",
                        (outputs, x) -> Arrays.stream(outputs.apply(x))
                                .map(y -> Double.isNaN(y) ? value : y)
                                .toArray())
                .problem();
    }

    /** With continuous variables, which the solver rounds. */
    Problem rounded() {
        Formula rounding = variant(
                "rounded",
                (outputs, x) -> outputs.apply(IntStream.range(0, x.length)
                        .mapToDouble(i -> {
                            Variable variable = variables.get(i);
                            return variable.categorical()
                                    ? Math.rint(x[i])
                                    : variable.discrete()
                                            ? number(variable, variable.value(variable.index(x[i])))
                                            : x[i];
                        })
                        .toArray()));
        List<Variable> continuous = variables.stream()
                .map(variable -> variable.categorical()
                        ? Variable.linear(variable.name(), -0.499, variable.upper() + 0.499)
                        : Variable.linear(variable.name(), variable.lower(), variable.upper()))
                .toList();
        return new Formula(rounding.name, continuous, rules, rounding.levels, target, budget).problem();
    }

    Problem withoutMiddle() {
        return variant("no-middle", List.of(levels.get(0), high())).problem();
    }

    /** Winnow is not told of the noise. */
    Problem unmarked() {
        return variant("unmarked", levels).problem(level -> fidelity(level, false, null));
    }

    /** Winnow is told the size of the noise, and not only that there is some. */
    Problem withKnownNoise() {
        return problem(level -> fidelity(level, true, level.noise));
    }

    Problem problem() {
        return problem(level -> fidelity(level, level.noise > 0, null));
    }

    private static Fidelity fidelity(Level level, boolean noisy, @Nullable Double noise) {
        return new Fidelity(level.name, level.cost, "built-in", null, null, null, noisy, noise, null, null);
    }

    private Level high() {
        return levels.get(levels.size() - 1);
    }

    private Problem problem(Function<Level, Fidelity> fidelity) {
        return problem(fidelity, (output, within) -> Constraint.OnOutput.equalTo(output, 0, within));
    }

    /** A noisy problem spends its whole budget, and its best design is then judged by its true value. */
    private Problem problem(Function<Level, Fidelity> fidelity, BiFunction<String, Double, Constraint> equality) {
        int outputs = high().outputs
                .apply(variables.stream().mapToDouble(Variable::upper).toArray())
                .length;
        int firstHeld = outputs - tolerances.size();
        boolean noisy = high().noise > 0;
        StudyDefinition study = new StudyDefinition(
                name,
                variables,
                new Objective(OBJECTIVE, Objective.Goal.MINIMIZE),
                Stream.<Constraint>concat(
                                IntStream.range(1, outputs)
                                        .mapToObj(i -> i < firstHeld
                                                ? new Constraint.OnOutput("g" + i, null, 0.0)
                                                : equality.apply("g" + i, tolerances.get(i - firstHeld))),
                                rules.stream().map(Constraint.OnInputs::new))
                        .toList(),
                levels.stream().map(fidelity).toList(),
                StrategyOptions.DEFAULT,
                new Stop(budget, noisy ? null : target, null, null, null, null),
                StudyDefinition.DEFAULT_SEED);
        return new Problem(
                study,
                this::solve,
                List.of(),
                noisy ? design -> high().outputs.apply(point(design))[0] <= target : null);
    }

    private Optional<Map<String, Double>> solve(String fidelity, int evaluation, Map<String, Object> design) {
        Level level = levels.stream()
                .filter(one -> one.name.equals(fidelity))
                .findAny()
                .orElseThrow();
        double[] x = point(design);
        double[] values = level.outputs.apply(x);
        Map<String, Double> outputs = new LinkedHashMap<>();
        outputs.put(
                OBJECTIVE,
                values[0]
                        + level.noise
                                * new SplittableRandom(((long) Arrays.hashCode(x) << 32) + evaluation).nextGaussian());
        IntStream.range(1, values.length).forEach(i -> outputs.put("g" + i, values[i]));
        return Optional.of(outputs);
    }

    double[] point(Map<String, Object> design) {
        return variables.stream()
                .mapToDouble(variable -> number(variable, Designs.value(design, variable)))
                .toArray();
    }

    private static double number(Variable variable, Object value) {
        return variable.categorical() ? (double) variable.index(value) : ((Number) value).doubleValue();
    }
}
