package io.winnow.model.amendment;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.ChainRule;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.StudyDefinition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges results that were made under one revision of a study by the rules of another. */
public final class Reassessment {
    private final StudyDefinition study;

    private final Map<String, ResultRules> rules = new HashMap<>();
    private final Map<String, ChainRule> chains = new HashMap<>();

    /**
     * @param outputs the stored ones unchanged, and those that the study has since come to derive
     * @param lacking an output that the study needs, and that the result does not have
     * @param rejected why else it cannot count
     */
    public record Verdict(
            Map<String, Double> outputs,
            @Nullable String lacking,
            @Nullable String rejected) {
        /** Why the result cannot count, or null if it can. */
        public @Nullable String objection() {
            return rejected != null ? rejected : lacking != null ? "it has no '" + lacking + "'" : null;
        }
    }

    public Reassessment(StudyDefinition study) {
        this.study = study;
    }

    /** The stored gradients, and those of the outputs that the study has since come to derive. */
    public Gradients gradients(String fidelity, Map<String, Object> design, Verdict verdict, Gradients stored) {
        Fidelity level = study.fidelity(fidelity);
        if (level.gradients().isEmpty() && stored.slopes().isEmpty()) {
            return stored;
        }
        return chains.computeIfAbsent(fidelity, name -> ChainRule.of(study, level))
                .derive(design, verdict.outputs(), stored);
    }

    public Verdict of(String fidelityName, Map<String, Object> design, Map<String, Double> stored) {
        Fidelity fidelity = study.fidelity(fidelityName);
        List<String> required = study.requiredOutputs(fidelity);
        Map<String, Double> outputs = new LinkedHashMap<>();
        stored.forEach((name, value) -> outputs.put(
                required.stream()
                        .filter(wanted -> wanted.equalsIgnoreCase(name) && !stored.containsKey(wanted))
                        .findAny()
                        .orElse(name),
                value));
        ResultRules.Result result = rules.computeIfAbsent(fidelityName, name -> new ResultRules(fidelity, required))
                .ofGiven(design, outputs);
        result.outputs().forEach(outputs::putIfAbsent);
        return new Verdict(
                outputs,
                required.stream()
                        .filter(name -> !outputs.containsKey(name))
                        .findFirst()
                        .orElse(null),
                required.stream()
                        .filter(name -> fidelity.wiring().meansFailure(outputs.getOrDefault(name, Double.NaN)))
                        .findFirst()
                        .map(name -> name + " is a sentinel")
                        .orElse(result.failure()));
    }
}
