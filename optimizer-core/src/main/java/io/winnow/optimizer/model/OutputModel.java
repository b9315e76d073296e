package io.winnow.optimizer.model;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Prediction;
import java.util.List;
import java.util.stream.IntStream;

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

    /** The place among its own levels of a fidelity, or -1 if it has none of that fidelity's runs. */
    int levelOf(int fidelity) {
        return IntStream.rangeClosed(0, top())
                .filter(level -> levels.get(level).fidelity() == fidelity)
                .findFirst()
                .orElse(-1);
    }

    /** The highest level, in the output's own units and sign. */
    public Estimate predict(double[] x) {
        Prediction at = kriging.predict(x);
        return high().restore(at.mean(), at.deviation());
    }

    public boolean hasGradients() {
        return levels.stream().anyMatch(level -> level.samples().hasGradients());
    }
}
