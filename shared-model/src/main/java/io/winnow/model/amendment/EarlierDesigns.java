package io.winnow.model.amendment;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.study.VariableArrays;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** Writes the designs of the runs so far in the variables of an amended study. */
public final class EarlierDesigns {
    private static final String PLACE = "earlierValues";

    private final List<Variable> variables;
    private final Map<String, Object> added = new HashMap<>();

    /**
     * @param given each new variable's value in the runs so far, by its name or its array's. It may lie outside its range
     * @throws InvalidStudyException if one is not of its variable's type, or is of no new variable
     */
    public EarlierDesigns(StudyDefinition before, StudyDefinition after, JsonNode given) {
        variables = after.variables();
        if (!given.isObject() && !given.isMissingNode() && !given.isNull()) {
            throw new InvalidStudyException(PLACE, "must be an object, such as {\"twist\": 0}");
        }
        List<String> names = variables.stream().map(Variable::name).toList();
        Map<String, Variable> fresh = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        variables.forEach(variable -> fresh.put(variable.name(), variable));
        before.variables().forEach(variable -> fresh.remove(variable.name()));
        for (Map.Entry<String, JsonNode> entry : given.properties()) {
            String name = entry.getKey();
            boolean single = names.stream().anyMatch(name::equalsIgnoreCase);
            List<String> meant = single ? List.of(name) : VariableArrays.members(name, names);
            if (meant.isEmpty()) {
                throw new InvalidStudyException(
                        PLACE, "'" + Text.printable(name) + "' is not a variable; " + Words.hint(name, names));
            }
            // A variable that the study has already is passed over, so that a request can be repeated.
            meant.stream()
                    .filter(fresh::containsKey)
                    .map(member -> requireNonNull(fresh.get(member)))
                    .filter(variable -> single || !added.containsKey(variable.name()))
                    .forEach(variable -> added.put(variable.name(), value(variable, entry.getValue())));
        }
    }

    private static Object value(Variable variable, JsonNode given) {
        String text = given.isValueNode() && !given.isNull() ? given.asString() : "";
        if (variable.categorical() && Text.isLine(text, Report.MAX_NAME_LENGTH)) {
            return given.isNumber() ? given.numberValue() : text;
        }
        double number = SolverNumbers.parse(text).orElse(Double.NaN);
        if (!Double.isFinite(number) || (variable.type() == Variable.Type.INTEGER && number != Math.rint(number))) {
            throw new InvalidStudyException(
                    PLACE + "." + variable.name(),
                    "must be one value of that variable's type, which is " + Words.of(variable.type()));
        }
        return variable.type() == Variable.Type.INTEGER ? (Object) (long) number : (Object) number;
    }

    /** @throws InvalidStudyException if a new variable has no earlier value, or a log scale cannot hold the design */
    public Map<String, Object> of(Map<String, Object> old) {
        Map<String, Object> design = new LinkedHashMap<>();
        for (Variable variable : variables) {
            Object value = old.getOrDefault(variable.name(), added.get(variable.name()));
            if (value == null) {
                throw new InvalidStudyException(
                        PLACE + "." + variable.name(),
                        "is missing; give the value that this new variable had in the runs so far");
            }
            if (variable.scale() == Variable.Scale.LOG && ((Number) value).doubleValue() <= 0) {
                throw new InvalidStudyException(
                        "variables",
                        "'" + variable.name() + "' cannot have a log scale, as an earlier run has it at " + value);
            }
            // A label that was a number becomes text when another one joins it that is none.
            design.put(
                    variable.name(),
                    variable.categorical() && variable.contains(value) ? variable.accept(value) : value);
        }
        return design;
    }
}
