package io.winnow.model.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Judges results by a study's constraints. */
public final class Feasibility {
    private final List<Constraint.OnOutput> limits;
    private final List<Variable> variables;
    private final AllowedRegion region;

    public Feasibility(StudyDefinition study) {
        this(study, study.highest());
    }

    /** For the results of one fidelity, which are not judged by the outputs that it lacks. */
    public Feasibility(StudyDefinition study, Fidelity fidelity) {
        limits = study.outputConstraints().stream()
                .filter(limit -> fidelity.gives(limit.name()))
                .toList();
        variables = study.variables();
        region = study.allowedRegion();
    }

    /** Zero if the result is feasible. Otherwise the sum of its outputs' violations, and 1 for each reason that its design may not run. */
    public double violation(Map<String, Object> design, Map<String, Double> outputs) {
        return barriers(design).size()
                + limits.stream()
                        .mapToDouble(limit -> violation(limit, outputs))
                        .sum();
    }

    private static double violation(Constraint.OnOutput limit, Map<String, Double> outputs) {
        Double value = outputs.get(limit.name());
        return value == null || Double.isNaN(value) ? 1 : limit.violation(value);
    }

    /** Why the design may not run: the ranges that it lies outside, and the constraints on inputs that it breaks. */
    public List<String> barriers(Map<String, Object> design) {
        return Stream.concat(
                        variables.stream()
                                .filter(variable -> !variable.contains(Designs.value(design, variable)))
                                .map(variable -> "the range of " + variable.name()),
                        region.broken(design).stream().map(Object::toString))
                .toList();
    }

    /** The constraints that it breaks, as text. */
    public List<String> broken(Map<String, Object> design, Map<String, Double> outputs) {
        return Stream.concat(limits.stream().filter(limit -> violation(limit, outputs) > 0), barriers(design).stream())
                .map(Object::toString)
                .toList();
    }
}
