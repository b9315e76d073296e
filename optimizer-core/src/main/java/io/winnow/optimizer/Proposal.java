package io.winnow.optimizer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A design to run at one fidelity.
 *
 * @param variables in natural units and the study's order
 */
public record Proposal(String fidelity, Map<String, Double> variables) {
    public Proposal {
        variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
    }
}
