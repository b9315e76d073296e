package io.winnow.cli.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Plane;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.study.VariableArrays;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code x=1,y=2} as a design. */
public final class DesignOption {
    private DesignOption() {}

    /**
     * An array's name sets all its members. A variable that is not named stands at the baseline, or else in the middle of its
     * range, and moves from there if an equality needs it to. With none named, the design is an allowed one.
     */
    public static Map<String, Object> parse(String text, StudyDefinition study) {
        Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String entry : text.isBlank() ? new String[0] : text.split(",", -1)) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("'" + entry + "' is not NAME=VALUE; write decimals with a point");
            }
            if (given.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new IllegalArgumentException("'" + parts[0].strip() + "' is given twice");
            }
        }
        List<String> names = study.variables().stream().map(Variable::name).toList();
        for (String array : study.arrays()) {
            String value = given.remove(array);
            if (value != null) {
                VariableArrays.members(array, names).forEach(member -> given.putIfAbsent(member, value));
            }
        }
        Set<String> named = names.stream().filter(given::containsKey).collect(Collectors.toSet());
        Map<String, Object> baseline = requireNonNullElse(study.baseline(), Map.of());
        Map<String, Object> design = new LinkedHashMap<>();
        for (Variable variable : study.variables()) {
            String stated = given.remove(variable.name());
            Object usual = baseline.get(variable.name());
            design.put(
                    variable.name(),
                    stated == null && usual != null && variable.contains(usual) ? usual : value(variable, stated));
        }
        for (String unknown : given.keySet()) {
            throw new IllegalArgumentException(
                    "'" + unknown + "' is not a variable; " + Words.hint(unknown, design.keySet()));
        }
        AllowedRegion region = study.allowedRegion();
        if (region.plane().rank() > 0 && !region.broken(design).isEmpty()) {
            meetEqualities(design, study.variables(), named, region.plane());
        }
        List<Constraint> broken = region.broken(design);
        if (!broken.isEmpty() && !text.isBlank()) {
            throw new IllegalArgumentException(Numbers.of(design) + " breaks the constraint '" + broken.get(0) + "'");
        }
        return broken.isEmpty() ? design : region.find();
    }

    /** Moves the variables that were not named as little as it can. */
    private static void meetEqualities(
            Map<String, Object> design, List<Variable> variables, Set<String> named, Plane plane) {
        double[] shares = new double[variables.size()];
        double[] least = new double[shares.length];
        double[] most = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            Variable variable = variables.get(i);
            if (plane.binds(i)) {
                shares[i] = variable.share(((Number) Designs.value(design, variable)).doubleValue());
                least[i] = named.contains(variable.name()) ? shares[i] : 0;
                most[i] = named.contains(variable.name()) ? shares[i] : 1;
            }
        }
        double[] moved = plane.project(shares, least, most);
        for (int i = 0; i < shares.length; i++) {
            if (least[i] < most[i]) {
                design.put(variables.get(i).name(), variables.get(i).draw(moved[i]));
            }
        }
    }

    private static Object value(Variable variable, @Nullable String text) {
        if (variable.discrete()) {
            try {
                return text == null
                        ? variable.draw(0.5)
                        : variable.accept(
                                variable.categorical()
                                        ? text
                                        : SolverNumbers.parse(text).orElse(Double.NaN));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(variable.name() + ": " + e.getMessage(), e);
            }
        }
        if (text == null) {
            return variable.held()
                    ? variable.lower()
                    : variable.scale() == Variable.Scale.LOG
                            ? Math.sqrt(variable.lower()) * Math.sqrt(variable.upper())
                            : variable.lower() / 2 + variable.upper() / 2;
        }
        double value = SolverNumbers.parse(text).orElse(Double.NaN);
        if (!(value >= variable.lower() && value <= variable.upper())) {
            throw new IllegalArgumentException(variable.name() + " must be a number from " + variable.lower() + " to "
                    + variable.upper() + ", not '" + text + "'");
        }
        return value;
    }
}
