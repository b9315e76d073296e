package io.winnow.model.study;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Gradients;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Gives a fidelity's derived outputs their gradients, from those of the numbers that they come from. */
public final class ChainRule {
    private final List<String> declared;
    private final ResultRules rules;
    private final List<String> variables;
    private final List<String> continuous;

    /**
     * @param required the outputs that the study needs
     * @param continuous those of the variables along which there are slopes
     */
    public ChainRule(Fidelity fidelity, List<String> required, Collection<String> variables, List<String> continuous) {
        declared = fidelity.gradients();
        rules = new ResultRules(fidelity, required);
        this.variables = List.copyOf(variables);
        this.continuous = continuous;
    }

    public static ChainRule of(StudyDefinition study, Fidelity fidelity) {
        return new ChainRule(
                fidelity,
                study.requiredOutputs(),
                study.variables().stream().map(Variable::name).toList(),
                study.continuousVariables());
    }

    /** The outputs whose gradients a solver is asked for: the declared ones, and what any derived one of them comes from. */
    public List<String> asked() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return Stream.concat(declared.stream(), declared.stream().flatMap(name -> sources(name).stream()))
                .filter(seen::add)
                .toList();
    }

    /** Whether a run that goes well has the gradient of this output. */
    public boolean gives(String output) {
        List<String> asked = asked();
        return !asked.isEmpty()
                && sources(output).stream().allMatch(source -> asked.stream().anyMatch(source::equalsIgnoreCase));
    }

    /** The reported numbers that an output comes from, which is itself unless it is derived. */
    private Set<String> sources(String output) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.add(output);
        List<String> derived = List.copyOf(rules.derived().keySet());
        for (int i = derived.size() - 1; i >= 0; i--) {
            if (names.remove(derived.get(i))) {
                requireNonNull(rules.derived().get(derived.get(i))).names().stream()
                        .filter(name -> !rules.isConstant(name)
                                && ResultRules.spelling(name, variables).isEmpty())
                        .forEach(names::add);
            }
        }
        return names;
    }

    /**
     * The given slopes under the outputs' own spelling, and those that follow from them. A result that has none gains none,
     * unless its fidelity declares gradients.
     *
     * @param outputs with the derived ones
     */
    public Gradients derive(Map<String, Object> design, Map<String, Double> outputs, Gradients given) {
        if (declared.isEmpty() && given.slopes().isEmpty()) {
            return given;
        }
        Map<String, Map<String, Double>> slopes = new LinkedHashMap<>();
        given.slopes()
                .forEach((name, gradient) ->
                        ResultRules.spelling(name, outputs.keySet()).ifPresent(output -> slopes.put(output, gradient)));
        ToDoubleFunction<String> values = name -> rules.value(name, design, outputs);
        rules.derived().forEach((name, expression) -> {
            // A value that was given in place of its sources, or that an earlier expression made, is not this one's.
            if (expression.evaluate(values) == outputs.getOrDefault(name, Double.NaN)) {
                slopes.put(name, gradient(expression, values, slopes, slopes.getOrDefault(name, Map.of())));
            }
        });
        return new Gradients(slopes, given.lost());
    }

    /** @param otherwise the slopes that count where the expression gives none */
    private Map<String, Double> gradient(
            Arithmetic expression,
            ToDoubleFunction<String> values,
            Map<String, Map<String, Double>> slopes,
            Map<String, Double> otherwise) {
        double[] partials = expression.partials(values);
        double[] sums = new double[continuous.size()];
        for (int i = 0; i < partials.length; i++) {
            ToDoubleFunction<String> inner = slopesOf(expression.names().get(i), slopes);
            for (int j = 0; partials[i] != 0 && j < sums.length; j++) {
                double slope = inner.applyAsDouble(continuous.get(j));
                sums[j] += slope == 0 ? 0 : partials[i] * slope;
            }
        }
        Map<String, Double> gradient = new LinkedHashMap<>();
        for (int j = 0; j < sums.length; j++) {
            double slope = Double.isFinite(sums[j]) ? sums[j] : otherwise.getOrDefault(continuous.get(j), Double.NaN);
            if (Double.isFinite(slope)) {
                gradient.put(continuous.get(j), slope);
            }
        }
        return gradient;
    }

    /** Of a name in an expression, by variable. NaN where it is not known. */
    private ToDoubleFunction<String> slopesOf(String name, Map<String, Map<String, Double>> slopes) {
        Optional<String> variable = ResultRules.spelling(name, variables);
        if (variable.isPresent()) {
            return along -> along.equals(variable.get()) ? 1 : 0;
        }
        if (rules.isConstant(name)) {
            return along -> 0;
        }
        Map<String, Double> gradient =
                ResultRules.spelling(name, slopes.keySet()).map(slopes::get).orElse(Map.of());
        return along -> gradient.getOrDefault(along, Double.NaN);
    }

    /** The same for a new result, which also says why each declared gradient that it lacks is missing. */
    public Gradients complete(Map<String, Object> design, Map<String, Double> outputs, Gradients given) {
        Map<String, Map<String, Double>> slopes = derive(design, outputs, given).slopes();
        Map<String, String> lost = new LinkedHashMap<>();
        for (String name : declared) {
            String output = ResultRules.spelling(name, outputs.keySet()).orElse(name);
            Map<String, Double> gradient = slopes.getOrDefault(output, Map.of());
            if (gradient.size() < continuous.size()) {
                cause(output, given, gradient.isEmpty()).ifPresent(cause -> lost.put(output, Report.line(cause)));
            }
        }
        return new Gradients(slopes, lost);
    }

    /** None for slopes that were only left out, since names may give a part. */
    private Optional<String> cause(String output, Gradients given, boolean whole) {
        Optional<String> own = lossOf(output, given);
        if (!rules.isDerived(output)) {
            return whole ? own.or(() -> Optional.of("none was given")) : own;
        }
        Set<String> sources = sources(output);
        for (String source : sources) {
            Optional<String> loss = lossOf(source, given);
            if (loss.isPresent()) {
                return Optional.of("it needs the gradient of " + source + ": " + loss.get());
            }
        }
        List<String> absent = sources.stream()
                .filter(source ->
                        ResultRules.spelling(source, given.slopes().keySet()).isEmpty())
                .toList();
        return !whole
                ? Optional.empty()
                : Optional.of(
                        absent.isEmpty()
                                ? "its expression has no slope at this design"
                                : "none was given for " + Words.list(absent) + ", from which it is derived");
    }

    private static Optional<String> lossOf(String output, Gradients given) {
        return ResultRules.spelling(output, given.lost().keySet()).map(given.lost()::get);
    }
}
