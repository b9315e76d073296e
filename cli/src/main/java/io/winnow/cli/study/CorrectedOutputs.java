package io.winnow.cli.study;

import io.winnow.client.command.BadInput;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A run's outputs, with some of them given new values.
 *
 * @param stale the derived outputs that keep their values, as the run lacks what they come from
 * @param gradients those of the outputs whose values stay. The gradient of a wrong value is in doubt too
 */
public record CorrectedOutputs(
        Map<String, Double> outputs, List<String> stale, Map<String, Map<String, Double>> gradients) {
    /** @param entries each NAME=VALUE */
    public static CorrectedOutputs of(StudyDefinition study, Evaluation run, List<String> entries) {
        Fidelity fidelity = study.fidelity(run.fidelity());
        ResultRules rules = new ResultRules(fidelity, study.requiredOutputs());
        Set<String> known = new LinkedHashSet<>(run.outputs().keySet());
        known.addAll(study.requiredOutputs(fidelity));
        known.addAll(rules.used(run.variables().keySet()));
        fidelity.asRun().wiring().outputs().stream().map(OutputRule::name).forEach(known::add);
        Map<String, Double> given = read(entries, known);
        Map<String, Double> outputs = new LinkedHashMap<>(run.outputs());
        outputs.putAll(given);

        List<String> stale = new ArrayList<>();
        for (String name : outputs.keySet().stream().filter(rules::isDerived).toList()) {
            Map<String, Double> others = new LinkedHashMap<>(outputs);
            others.remove(name);
            Double computed = rules.ofGiven(run.variables(), others).outputs().get(name);
            if (computed == null && !given.containsKey(name)) {
                stale.add(name);
            } else if (computed != null && given.containsKey(name) && !computed.equals(given.get(name))) {
                throw new BadInput("'" + name + "' is derived as " + expression(fidelity, name) + ", which gives "
                        + computed + ". Correct the outputs that it comes from, or exclude the run.");
            }
        }
        Map<String, Double> corrected = rules.ofGiven(run.variables(), outputs).outputs();
        Map<String, Map<String, Double>> gradients = new LinkedHashMap<>(run.gradients());
        gradients
                .keySet()
                .removeIf(name ->
                        !Objects.equals(corrected.get(name), run.outputs().get(name)));
        return new CorrectedOutputs(outputs, stale, gradients);
    }

    private static Map<String, Double> read(List<String> entries, Set<String> known) {
        Map<String, Double> given = new LinkedHashMap<>();
        for (String entry : entries) {
            int sign = entry.lastIndexOf('=');
            double value =
                    SolverNumbers.parse(entry.substring(sign + 1).strip()).orElse(Double.NaN);
            if (sign < 1 || !Double.isFinite(value)) {
                throw new BadInput("'" + entry + "' is not NAME=VALUE with a finite number."
                        + " Write decimals with a point, and a space between two outputs.");
            }
            String name = spelling(entry.substring(0, sign).strip(), known);
            if (given.put(name, value) != null) {
                throw new BadInput("'" + name + "' is given twice.");
            }
        }
        return given;
    }

    /** A slip must not add an output and leave the wrong one as it is. */
    private static String spelling(String name, Set<String> known) {
        return known.contains(name)
                ? name
                : known.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new BadInput(
                                "'" + name + "' is not an output of that run; " + Words.hint(name, known)));
    }

    private static String expression(Fidelity fidelity, String name) {
        return fidelity.wiring().outputs().stream()
                .filter(rule -> rule.name().equalsIgnoreCase(name))
                .map(rule -> String.valueOf(rule.expression()))
                .findFirst()
                .orElseThrow();
    }
}
