package io.winnow.model.study;

import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns what a study says of today's design into a value for every variable. */
final class Baseline {
    private static final String PLACE = "baseline";

    private Baseline() {}

    /**
     * @param given a number or a text for a variable. An array takes one for all its members, or a list
     * @throws InvalidStudyException if a value is missing, is of no variable, or is not of its variable's type
     */
    static Map<String, Object> of(Map<String, ?> given, List<Variable> variables, List<String> arrays) {
        Checks checks = new Checks();
        Map<String, Object> values = byVariable(given, variables, arrays, checks);
        checks.orThrow();
        List<String> missing = variables.stream()
                .filter(variable -> !variable.held() && !values.containsKey(variable.name()))
                .map(Variable::name)
                .toList();
        checks.that(missing.isEmpty(), PLACE, "has no value for " + Words.list(missing))
                .orThrow();
        Map<String, Object> design = new LinkedHashMap<>();
        for (Variable variable : variables) {
            Object value = values.getOrDefault(variable.name(), variable.draw(0));
            checks.parses(PLACE + "." + variable.name(), () -> design.put(variable.name(), typed(variable, value)));
        }
        checks.orThrow();
        return Designs.copyOf(design);
    }

    /** A member's own value goes before its array's. */
    private static Map<String, Object> byVariable(
            Map<String, ?> given, List<Variable> variables, List<String> arrays, Checks checks) {
        List<String> names = variables.stream().map(Variable::name).toList();
        Map<String, Object> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.forEach((name, value) -> {
            String place = PLACE + "." + Text.printable(name);
            checks.that(own.put(name, value) == null, place, "is given twice");
            if (arrays.stream().anyMatch(name::equalsIgnoreCase)) {
                List<String> members = VariableArrays.members(name, names);
                if (value instanceof List<?> list && list.size() != members.size()) {
                    checks.that(
                            false, place, "must be one value, or a list of " + members.size() + ", not " + list.size());
                    return;
                }
                for (int i = 0; i < members.size(); i++) {
                    values.put(members.get(i), value instanceof List<?> list ? list.get(i) : value);
                }
            } else if (names.stream().noneMatch(name::equalsIgnoreCase)) {
                List<String> known =
                        Stream.concat(arrays.stream(), names.stream()).toList();
                checks.that(false, place, "is not a variable; " + Words.hint(name, known));
            } else {
                checks.that(!(value instanceof List), place, "must be a single value");
            }
        });
        values.putAll(own);
        return values;
    }

    /** It may lie outside the variable's range, which an amendment may have narrowed. */
    private static Object typed(Variable variable, Object given) {
        String text = given.toString().strip();
        double number = SolverNumbers.parse(text).orElse(Double.NaN);
        if (variable.categorical()) {
            Object label = variable.contains(text) || !variable.contains(number) ? text : number;
            return variable.contains(label) ? variable.accept(label) : label;
        }
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException("must be a number, not '" + Text.printable(text) + "'"
                    + (text.contains(",") ? "; write decimals with a point, and no commas" : ""));
        }
        if (variable.contains(number) && (variable.type() != Variable.Type.INTEGER || number == Math.rint(number))) {
            return variable.accept(number);
        }
        return variable.type() == Variable.Type.INTEGER && number == Math.rint(number)
                ? (Object) (long) number
                : (Object) number;
    }

    /** @throws InvalidStudyException if the study has a baseline that it may not run */
    static void requireAllowed(StudyDefinition study) {
        Map<String, Object> design = study.baseline();
        if (design == null) {
            return;
        }
        Checks checks = new Checks();
        for (Variable variable : study.variables()) {
            checks.parses(PLACE + "." + variable.name(), () -> variable.accept(Designs.value(design, variable)));
        }
        checks.orThrow();
        study.allowedRegion()
                .broken(design)
                .forEach(rule -> checks.that(false, PLACE, "cannot be run, as it breaks '" + rule + "'"));
        checks.orThrow();
    }
}
