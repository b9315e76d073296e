package io.winnow.model.history;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.study.CompactMap;
import io.winnow.model.study.Designs;
import io.winnow.model.study.ResultRules;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design from outside the optimizer: one to run, or with {@code outputs} or {@code failure} a result that is known.
 *
 * @param failure why the design failed
 * @param rejected the outputs of a result that does not count, which are kept to be looked at
 * @param gradients of the outputs, by output and then by variable
 * @param lostGradients by output, why a gradient that was due is missing in whole or in part
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Observation(
        String fidelity,
        Map<String, Object> variables,
        @Nullable Map<String, Double> outputs,
        @Nullable String failure,
        @Nullable Map<String, Double> rejected,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> gradients,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> lostGradients) {
    public Observation {
        gradients = Gradients.of(requireNonNullElse(gradients, Map.of())).slopes();
        lostGradients = requireNonNullElse(lostGradients, Map.of());
        variables = Designs.copyOf(variables);
        outputs = outputs == null ? null : CompactMap.copyOf(outputs);
        rejected = rejected == null ? null : CompactMap.copyOf(rejected);
    }

    /** One with no gradients. */
    public Observation(
            String fidelity,
            Map<String, Object> variables,
            @Nullable Map<String, Double> outputs,
            @Nullable String failure,
            @Nullable Map<String, Double> rejected) {
        this(fidelity, variables, outputs, failure, rejected, Map.of(), Map.of());
    }

    public Observation(
            String fidelity,
            Map<String, Object> variables,
            @Nullable Map<String, Double> outputs,
            @Nullable String failure) {
        this(fidelity, variables, outputs, failure, null);
    }

    /** A success or a failure, as its fidelity's rules have found. */
    public static Observation of(String fidelity, Map<String, Object> variables, ResultRules.Result result) {
        return result.failure() == null
                ? new Observation(fidelity, variables, result.outputs(), null)
                : new Observation(fidelity, variables, null, result.failure(), result.outputs());
    }

    public Observation with(Gradients others) {
        return new Observation(fidelity, variables, outputs, failure, rejected, others.slopes(), others.lost());
    }

    /** The outputs to store, whether or not they count. */
    public Map<String, Double> values() {
        return outputs != null ? outputs : requireNonNullElse(rejected, Map.of());
    }

    public boolean known() {
        return outputs != null || failure != null;
    }
}
