package io.winnow.model.study;

import io.winnow.model.history.Gradients;
import io.winnow.model.history.Observation;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Reads the gradients beside a posted result. One of the wrong shape is a fault here, since its sender can mend it. */
final class PostedGradients {
    /** So that a run's gradients can be posted as they were read: those of its solver, and as many derived ones. */
    private static final int MAX_POSTED = 2 * Gradients.MAX_GIVEN;

    private final GradientReader reader;
    private final ChainRule chain;
    private final Checks checks;

    PostedGradients(StudyDefinition study, Fidelity fidelity, Checks checks) {
        reader = new GradientReader(
                study.variables().stream().map(Variable::name).toList(),
                study.continuousVariables(),
                fidelity.wiring());
        chain = ChainRule.of(study, fidelity);
        this.checks = checks;
    }

    /** A result that does not count keeps none. */
    Observation addTo(Observation result, JsonNode given, String place) {
        Map<String, Double> outputs = result.outputs();
        return outputs == null
                ? result
                : result.with(chain.complete(result.variables(), outputs, read(given, place, outputs.keySet())));
    }

    private Gradients read(JsonNode given, String place, Set<String> outputs) {
        Gradients all = Gradients.NONE;
        if (given.isMissingNode() || given.isNull()) {
            return all;
        }
        if (!given.isObject() || given.size() > MAX_POSTED) {
            checks.that(
                    false,
                    place,
                    "must be an object of at most " + MAX_POSTED
                            + " gradients by output, such as {\"loss\": {\"x\": 1.5}}");
            return all;
        }
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, JsonNode> member : given.properties()) {
            String at = place + "." + Text.printable(member.getKey());
            Optional<String> output = ResultRules.spelling(member.getKey(), outputs);
            if (output.isEmpty()) {
                checks.that(false, at, "is not among the outputs; " + Words.hint(member.getKey(), outputs));
                continue;
            }
            checks.that(seen.add(output.get()), at, "is given twice");
            try {
                all = all.and(reader.read(output.get(), member.getValue()));
            } catch (IllegalArgumentException e) {
                checks.that(false, at, String.valueOf(e.getMessage()));
            }
        }
        return all;
    }
}
