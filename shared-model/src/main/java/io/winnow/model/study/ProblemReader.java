package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Section.Keys;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the parts of a study file that state its problem: variables and constraints. */
final class ProblemReader {
    static final Keys VARIABLE = Keys.of("name", "lower", "upper", "scale", "type", "step", "values", "count");
    static final Keys CONSTRAINT = Keys.of("expression", "name", "lower", "upper", "equals", "tolerance");

    private ProblemReader() {}

    /** One name, or those of an array's members. */
    static List<String> names(Section variable) {
        String name = variable.require("name").text("name", "");
        Integer count = variable.count("count");
        return count == null || count < 1 || count > StudyRules.MAX_VARIABLES
                ? List.of(name)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> VariableArrays.member(name, number))
                        .toList();
    }

    /** One variable, or an array's members. None if the entry has a fault. */
    static List<Variable> variables(Section section) {
        Integer count = section.count("count");
        if (count != null && (count < 1 || count > StudyRules.MAX_VARIABLES)) {
            section.refuse("count", "must be from 1 to " + StudyRules.MAX_VARIABLES + ", not " + count);
        }
        List<String> names = names(section);
        // The last name is the longest, so it stands for all when they are checked.
        return variable(section, names.get(names.size() - 1)).stream()
                .flatMap(last -> names.stream().map(last::withName))
                .toList();
    }

    private static Optional<Variable> variable(Section section, String name) {
        Variable.Type type =
                section.choice("type", section.has("values") ? Variable.Type.CATEGORICAL : Variable.Type.CONTINUOUS);
        if (type == Variable.Type.CATEGORICAL) {
            refuse(section, "has no meaning for a categorical variable", "lower", "upper", "scale", "step");
            return section.require("values").build(() -> Variable.categorical(name, section.texts("values")));
        }
        refuse(section, "is only for a variable of type categorical", "values");
        return section.require("lower", "upper")
                .build(() -> new Variable(
                        name,
                        type,
                        requireNonNullElse(section.number("lower"), Double.NaN),
                        requireNonNullElse(section.number("upper"), Double.NaN),
                        section.choice("scale", Variable.Scale.LINEAR),
                        section.number("step"),
                        List.of()));
    }

    static Optional<Constraint> constraint(Section section) {
        if (section.has("expression")) {
            refuse(
                    section,
                    "cannot stand beside an expression, which holds its own bounds, as in 'a + b <= 3'",
                    "name",
                    "lower",
                    "upper",
                    "equals",
                    "tolerance");
            return Optional.of(
                    new Constraint.OnInputs(section.text("expression", "").strip()));
        }
        return section.require("name")
                .build(() -> new Constraint.OnOutput(
                        section.text("name", ""),
                        section.number("lower"),
                        section.number("upper"),
                        section.number("equals"),
                        section.number("tolerance")));
    }

    private static void refuse(Section section, String message, String... keys) {
        Stream.of(keys).filter(section::has).forEach(key -> section.refuse(key, message));
    }
}
