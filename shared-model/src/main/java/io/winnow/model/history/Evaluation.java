package io.winnow.model.history;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One design at one fidelity.
 *
 * @param evaluation its number within the study, from 1, in the order proposed
 * @param iteration the iteration that proposed it; 0 is the initial design
 * @param outputs empty unless it succeeded
 * @param failure why it failed, in one line
 */
public record Evaluation(
        int evaluation,
        int iteration,
        String fidelity,
        EvaluationState state,
        Map<String, Double> variables,
        Map<String, Double> outputs,
        @Nullable String failure) {
    /** The history's own columns, whose names no variable or objective may take. */
    public static final List<String> COLUMNS = List.of("evaluation", "iteration", "fidelity", "state");

    public Evaluation {
        variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
        outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    }
}
