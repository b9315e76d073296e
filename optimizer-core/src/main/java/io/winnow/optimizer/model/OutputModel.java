package io.winnow.optimizer.model;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.CoKriging;
import java.util.List;

/**
 * The co-kriging model of one output.
 *
 * @param levels what it was fitted to, lowest first. In an asynchronous study the highest may have no result yet
 */
public record OutputModel(List<Observations> levels, CoKriging kriging) {
    public String name() {
        return high().output().name();
    }

    public int top() {
        return levels.size() - 1;
    }

    public Observations high() {
        return levels.get(top());
    }

    /** In the output's own units and sign. */
    public List<Estimate> predict(int level, List<double[]> points) {
        return kriging.predict(points, level).stream()
                .map(at -> levels.get(level).restore(at.mean(), at.deviation()))
                .toList();
    }

    public Estimate predict(int level, double[] x) {
        return predict(level, List.of(x)).get(0);
    }
}
