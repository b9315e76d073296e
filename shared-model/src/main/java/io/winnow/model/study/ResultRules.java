package io.winnow.model.study;

import static java.util.Objects.requireNonNull;

import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a fidelity makes of the numbers that it is given: it derives further outputs, and then applies its accept rules. */
public final class ResultRules {
    private final Map<String, String> constants;
    private final List<String> required;
    private final List<AcceptRule> accept;

    /** Each after those that it needs, under the study's spelling. */
    private final Map<String, Arithmetic> derived = new LinkedHashMap<>();

    /**
     * @param outputs with the derived ones. Those of a failure are only to be looked at
     * @param failure why the result does not count, or null if it does
     */
    public record Result(
            Map<String, Double> outputs, @Nullable String failure) {}

    /**
     * @param required the outputs that the study needs
     * @throws IllegalArgumentException if a derived output needs itself
     */
    public ResultRules(Fidelity given, List<String> required) {
        Fidelity fidelity = given.asRun();
        this.required = required.stream().filter(given::gives).toList();
        constants = fidelity.wiring().constants();
        accept = fidelity.wiring().accept().stream().map(AcceptRule::new).toList();
        Map<String, Arithmetic> left = new LinkedHashMap<>();
        for (OutputRule rule : fidelity.wiring().outputs()) {
            String expression = rule.expression();
            if (expression != null) {
                left.put(spelling(rule.name(), required).orElse(rule.name()), new Arithmetic(expression));
            }
        }
        while (!left.isEmpty()) {
            String next = left.entrySet().stream()
                    .filter(entry -> entry.getValue().names().stream()
                            .allMatch(name -> spelling(name, left.keySet()).isEmpty()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "the expression of a derived output needs its own value, among "
                                    + String.join(", ", left.keySet())
                                    + "; give it another name than the number that it comes from"));
            derived.put(next, requireNonNull(left.remove(next)));
        }
    }

    /** The one that is spelled the same, or else the only one that differs by case. */
    static Optional<String> spelling(String name, Collection<String> names) {
        if (names.contains(name)) {
            return Optional.of(name);
        }
        List<String> alike = names.stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private Stream<String> namesInExpressions() {
        return derived.values().stream().flatMap(expression -> expression.names().stream());
    }

    private Stream<String> names() {
        return Stream.concat(namesInExpressions(), accept.stream().flatMap(rule -> rule.names().stream()));
    }

    /** @throws IllegalArgumentException if a rule names a variable or a constant that is no number */
    void check(List<Variable> variables) {
        names().forEach(name -> {
            variables.stream()
                    .filter(variable -> variable.name().equalsIgnoreCase(name))
                    .forEach(Variable::requireNumeric);
            if (spelling(name, constants.keySet()).isPresent() && constant(name).isEmpty()) {
                throw new IllegalArgumentException(
                        "the constant '" + name + "' is no number, so no expression can use it");
            }
        });
    }

    /** Each after those that it needs. */
    Map<String, Arithmetic> derived() {
        return Collections.unmodifiableMap(derived);
    }

    /** Whether an expression that has this name means a constant by it. */
    boolean isConstant(String name) {
        return !required.contains(name) && (constant(name).isPresent() || Arithmetic.isPi(name));
    }

    public boolean isDerived(String output) {
        return spelling(output, derived.keySet()).isPresent();
    }

    /** What a solver must report: the required outputs that are not derived, and then all that the derived ones need. */
    public List<String> needed(Collection<String> variables) {
        return reported(Stream.concat(required.stream(), namesInExpressions()), variables);
    }

    /** The same, and after them the further numbers that the accept rules name. */
    public List<String> used(Collection<String> variables) {
        return reported(Stream.concat(required.stream(), names()), variables);
    }

    private List<String> reported(Stream<String> names, Collection<String> variables) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        seen.addAll(variables);
        seen.addAll(derived.keySet());
        return names.filter(name -> !isConstant(name)).filter(seen::add).toList();
    }

    /** The result of a solver's run, which fails if it lacks a number that a rule names. */
    public Result ofSolver(Map<String, Object> design, Map<String, Double> reported) {
        return apply(design, reported, true);
    }

    /**
     * An imported or posted result, which is held to a rule only if it has that rule's numbers. It may give a derived output
     * in place of what that comes from. It may also give neither, so its caller must look for the required outputs.
     */
    public Result ofGiven(Map<String, Object> design, Map<String, Double> given) {
        return apply(design, given, false);
    }

    private Result apply(Map<String, Object> design, Map<String, Double> given, boolean strict) {
        if (derived.isEmpty() && accept.isEmpty()) {
            return new Result(given, null);
        }
        Map<String, Double> outputs = new LinkedHashMap<>(given);
        ToDoubleFunction<String> values = name -> value(name, design, outputs);
        List<String> failures = new ArrayList<>();
        derived.forEach((name, expression) -> {
            if (strict || lacking(expression.names(), values).isEmpty()) {
                double value = expression.evaluate(values);
                outputs.keySet().removeIf(name::equalsIgnoreCase);
                if (Double.isFinite(value)) {
                    outputs.put(name, value);
                } else if (required.contains(name)) {
                    failures.add(name + " has no finite value, with " + show(expression.names(), values));
                }
            }
        });
        for (AcceptRule rule : accept) {
            Optional<String> lacking = lacking(rule.names(), values);
            if (lacking.isPresent() && strict) {
                failures.add("the accept rule '" + rule + "' has no value for '" + lacking.get() + "'; "
                        + Words.hint(lacking.get(), outputs.keySet()));
            } else if (lacking.isEmpty() && !rule.holds(values)) {
                failures.add("breaks the accept rule '" + rule + "', with " + show(rule.names(), values));
            }
        }
        return new Result(requiredFirst(outputs), failures.isEmpty() ? null : Report.line(String.join("; ", failures)));
    }

    /** NaN if there is no such number. */
    double value(String name, Map<String, Object> design, Map<String, Double> outputs) {
        return spelling(name, design.keySet())
                .map(variable -> design.get(variable) instanceof Number number ? number.doubleValue() : Double.NaN)
                .or(() -> constant(name))
                .or(() -> spelling(name, outputs.keySet()).map(outputs::get))
                .orElse(Arithmetic.isPi(name) ? Math.PI : Double.NaN);
    }

    private Optional<Double> constant(String name) {
        return spelling(name, constants.keySet())
                .flatMap(key -> SolverNumbers.parse(requireNonNull(constants.get(key))).stream()
                        .boxed()
                        .findAny());
    }

    private static Optional<String> lacking(List<String> names, ToDoubleFunction<String> values) {
        return names.stream()
                .filter(name -> Double.isNaN(values.applyAsDouble(name)))
                .findFirst();
    }

    private static String show(List<String> names, ToDoubleFunction<String> values) {
        return Words.list(names.stream()
                .map(name -> name + " = " + values.applyAsDouble(name))
                .toList());
    }

    /** Further outputs that no rule made are the first to go if there are too many. */
    private Map<String, Double> requiredFirst(Map<String, Double> outputs) {
        Map<String, Double> ordered = new LinkedHashMap<>();
        Stream.of(required, derived.keySet(), outputs.keySet())
                .flatMap(Collection::stream)
                .filter(outputs::containsKey)
                .distinct()
                .limit(Report.MAX_OUTPUTS)
                .forEach(name -> ordered.put(name, requireNonNull(outputs.get(name))));
        return ordered;
    }
}
