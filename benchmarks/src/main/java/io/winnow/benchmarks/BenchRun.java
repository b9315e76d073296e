package io.winnow.benchmarks;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.study.Objective;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One strategy on one problem with one seed. The counts, cost and time include the initial design.
 *
 * @param reached whether the study's target was met, or for a built-in noisy problem whether the best design truly meets it
 * @param iterations after the initial design
 * @param time simulated, in the units of the fidelities' costs
 * @param evaluations by fidelity, cheapest first
 * @param laterRuns those after the initial design that ended, of which {@code laterFailed} failed
 * @param best null when no run of the highest fidelity succeeded and was feasible
 * @param front null with one objective, as are the hypervolume and its reference point
 * @param baseline its result at the highest fidelity, if it has one
 * @param improvements for plots, and not part of the JSON
 */
public record BenchRun(
        long seed,
        boolean reached,
        int iterations,
        double time,
        double cost,
        Map<String, Integer> evaluations,
        int failed,
        int laterRuns,
        int laterFailed,
        @Nullable Best best,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Best> front,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double hypervolume,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> reference,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Best baseline,
        @JsonIgnore List<Improvement> improvements) {
    public record Best(Map<String, Object> variables, Map<String, Double> outputs) {
        double value(Objective objective) {
            return outputs.getOrDefault(objective.name(), Double.NaN);
        }
    }

    /** The best objective, or the hypervolume, at the end of a batch that improved it, and the cost and time spent by then. */
    public record Improvement(double cost, double time, double value) {}
}
