package io.winnow.imports;

import io.winnow.model.study.StudyDefinition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What makes two runs the same one.
 *
 * @param values of the required outputs, which tell the results of a noisy fidelity apart. Empty at any other
 */
public record RunKey(String fidelity, Map<String, Object> variables, List<Double> values) {
    public static RunKey of(
            StudyDefinition study,
            String fidelity,
            Map<String, Object> variables,
            @Nullable Map<String, Double> outputs) {
        return new RunKey(
                fidelity,
                variables,
                outputs != null && study.fidelity(fidelity).noisy()
                        ? study.requiredOutputs().stream()
                                .filter(outputs::containsKey)
                                .map(outputs::get)
                                .toList()
                        : List.of());
    }
}
