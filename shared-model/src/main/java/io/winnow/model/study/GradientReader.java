package io.winnow.model.study;

import io.winnow.model.history.Gradients;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * Reads one output's gradient, as a whole list or by name. A slope that is no finite number is lost alone. A gradient of the
 * wrong shape is refused whole, since any of its numbers might then stand for another variable.
 */
public final class GradientReader {
    private static final int MAX_QUOTED = 60;

    private final Map<String, String> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> continuous;
    private final Wiring wiring;

    /** @param continuous those of the variables that a list is along, in its order */
    public GradientReader(Collection<String> variables, List<String> continuous, Wiring wiring) {
        variables.forEach(name -> this.variables.put(name, name));
        this.continuous = continuous;
        this.wiring = wiring;
    }

    /** @throws IllegalArgumentException if it has the wrong shape, saying how */
    public Gradients read(String output, JsonNode given) {
        if (given.isArray()) {
            return list(output, texts(given));
        }
        if (!given.isObject()) {
            if (!isFailure(text(given))) {
                throw new IllegalArgumentException(
                        "must be a list of numbers or an object of them by variable, not " + quote(text(given)));
            }
            return Gradients.lost(output, "it is " + quote(text(given)));
        }
        Map<String, String> texts = new HashMap<>();
        given.properties()
                .forEach(member -> named(member.getKey(), member.getValue()).forEach((variable, text) -> {
                    if (texts.put(variable, text) != null) {
                        throw new IllegalArgumentException("gives the slope along " + variable + " twice");
                    }
                }));
        return slopes(output, texts);
    }

    /** @throws IllegalArgumentException unless there is one for each continuous variable */
    public Gradients list(String output, List<String> texts) {
        return slopes(output, paired(continuous, texts, "continuous variable, held ones too"));
    }

    private Map<String, String> named(String name, JsonNode value) {
        String variable = variables.get(name);
        if (variable != null) {
            if (value.isContainer()) {
                throw new IllegalArgumentException("must give one number for " + variable);
            }
            return Map.of(variable, text(value));
        }
        List<String> members = VariableArrays.members(name, variables.values());
        if (members.isEmpty()) {
            throw new IllegalArgumentException(
                    "names " + quote(name) + ", which is not a variable; " + Words.hint(name, continuous));
        }
        if (!value.isArray() && !isFailure(text(value))) {
            throw new IllegalArgumentException("must give a list for the array " + name);
        }
        return paired(
                members,
                value.isArray()
                        ? texts(value)
                        : members.stream().map(member -> text(value)).toList(),
                "member of " + name);
    }

    private static Map<String, String> paired(List<String> names, List<String> texts, String each) {
        if (texts.size() != names.size()) {
            throw new IllegalArgumentException("has " + texts.size() + (texts.size() == 1 ? " number" : " numbers")
                    + ", but needs " + names.size() + ", one for each " + each + ": " + Words.list(names));
        }
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            pairs.put(names.get(i), texts.get(i));
        }
        return pairs;
    }

    private Gradients slopes(String output, Map<String, String> texts) {
        Map<String, Double> slopes = new LinkedHashMap<>();
        List<String> unusable = new ArrayList<>();
        for (String variable : continuous) {
            String text = texts.get(variable);
            if (text != null) {
                double slope = SolverNumbers.parse(text).orElse(Double.NaN);
                if (Double.isFinite(slope) && !wiring.meansFailure(slope)) {
                    slopes.put(variable, slope);
                } else if (isFailure(text) || Double.isFinite(slope)) {
                    unusable.add(variable);
                } else {
                    throw new IllegalArgumentException("has " + quote(text) + " for " + variable
                            + ", which is no number" + (text.contains(",") ? " with a decimal point" : ""));
                }
            }
        }
        if (unusable.isEmpty()) {
            return Gradients.of(Map.of(output, slopes));
        }
        String cause = "its slope along " + unusable.get(0) + " is " + quote(texts.getOrDefault(unusable.get(0), ""))
                + (unusable.size() > 1 ? ", and " + (unusable.size() - 1) + " more cannot be used either" : "");
        return new Gradients(Map.of(output, slopes), Map.of(output, cause));
    }

    /** Whether it is what a solver writes where its adjoint has failed. */
    private static boolean isFailure(String text) {
        return text.isEmpty()
                || text.equalsIgnoreCase("null")
                || text.equalsIgnoreCase("none")
                || (SolverNumbers.looksLikeOne(text)
                        && SolverNumbers.parse(text).isEmpty());
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(GradientReader::text).toList();
    }

    private static String text(JsonNode value) {
        return value.isString() ? value.asString().strip() : value.toString();
    }

    private static String quote(String text) {
        return "'" + Text.printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }
}
