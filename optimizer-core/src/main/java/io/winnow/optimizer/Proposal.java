package io.winnow.optimizer;

import io.winnow.model.PublicApi;
import io.winnow.model.study.Designs;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design to run at one fidelity.
 *
 * @param variables in natural units and the study's order: each a Double, a Long for an integer, or a String for a label
 */
@PublicApi
public record Proposal(String fidelity, Map<String, Object> variables) {
    public Proposal {
        variables = Designs.copyOf(variables);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Proposal that && fidelity.equals(that.fidelity) && variables.equals(that.variables);
    }

    @Override
    public int hashCode() {
        return 31 * fidelity.hashCode() + Designs.hash(variables);
    }
}
