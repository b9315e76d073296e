package io.winnow.optimizer.model;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Prediction;
import java.util.List;

/**
 * The co-kriging model of one output.
 *
 * @param levels what it was fitted to, lowest first, without the suspect runs. In an asynchronous study the highest may have no result yet
 */
public record OutputModel(List<Observations> levels, CoKriging kriging, Reasons.Treatment treatment) {
    public String name() {
        return high().output().name();
    }

    public int top() {
        return levels.size() - 1;
    }

    public Observations high() {
        return levels.get(top());
    }

    /** The highest level, in the output's own units and sign. */
    Estimate predict(double[] x) {
        Prediction at = kriging.predict(x);
        return high().restore(at.mean(), at.deviation());
    }
}
