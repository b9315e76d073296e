package io.winnow.cli.gradients;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.Designs;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Two designs on a line through the one that was tried, within the bounds. The first lies one step along that line.
 *
 * @param steps by variable, in its own units
 * @param central whether the second lies one step back. If not, it lies two steps along
 */
record Probe(Map<String, Object> design, Map<String, Double> steps, boolean central) {
    /**
     * Central if the bounds allow, and if that breaks no more of the constraints on inputs than another choice.
     *
     * @param share of each variable's range
     */
    static Probe of(StudyDefinition study, Map<String, Object> design, List<Variable> variables, double share) {
        // Mixed signs keep a few large slopes from hiding the others. They are the same at every check.
        Random signs = new Random(variables.size());
        Map<String, Double> mixed = new LinkedHashMap<>();
        Map<String, Double> inwards = new LinkedHashMap<>();
        Map<String, Double> outwards = new LinkedHashMap<>();
        for (Variable variable : variables) {
            double value = ((Number) Designs.value(design, variable)).doubleValue();
            double range = variable.upper() - variable.lower();
            double step = variable.scale() == Variable.Scale.LOG
                    ? Math.min(share * value * Math.log(variable.upper() / variable.lower()), range / 5)
                    : share * range;
            double inward = value - variable.lower() <= variable.upper() - value ? step : -step;
            mixed.put(variable.name(), signs.nextBoolean() ? step : -step);
            inwards.put(variable.name(), inward);
            outwards.put(variable.name(), -inward);
        }
        AllowedRegion region = study.allowedRegion();
        return Stream.of(
                        new Probe(design, mixed, true),
                        new Probe(design, inwards, false),
                        new Probe(design, outwards, false))
                .filter(probe -> probe.designs().stream()
                        .allMatch(moved -> variables.stream().allMatch(one -> one.contains(Designs.value(moved, one)))))
                .min(Comparator.comparingInt(probe -> probe.designs().stream()
                        .mapToInt(moved -> region.broken(moved).size())
                        .max()
                        .orElseThrow()))
                .orElseThrow();
    }

    List<Map<String, Object>> designs() {
        return List.of(moved(1), moved(central ? -1 : 2));
    }

    private Map<String, Object> moved(int count) {
        Map<String, Object> moved = new LinkedHashMap<>(design);
        steps.forEach((name, step) ->
                moved.put(name, ((Number) requireNonNull(design.get(name))).doubleValue() + count * step));
        return moved;
    }

    List<String> variables() {
        return new ArrayList<>(steps.keySet());
    }

    /** What an output gains in one step, by the slope of the parabola through the three values. */
    double change(double here, double first, double second) {
        return central ? (first - second) / 2 : 2 * (first - here) - (second - here) / 2;
    }

    /** How far the three values are from a straight line. Curvature and noise both show in it. */
    double bend(double here, double first, double second) {
        return Math.abs(central ? (first - here) + (second - here) : (second - first) - (first - here)) / 2;
    }
}
