package io.winnow.model.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.winnow.model.history.Estimate;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a study stands.
 *
 * @param iterations those planned after the initial design
 * @param cost of the evaluations that were started
 * @param evaluations how many were started, by fidelity
 * @param best null until a feasible design has succeeded at the highest fidelity
 * @param nearest while results of that fidelity are all infeasible, the one that is least so
 * @param error why the study failed
 * @param warnings the optimizer's doubts about its latest model
 * @param waiting why its queued evaluations have not started
 * @param revision rises from 1 with each amendment
 * @param owner the name of the token that submitted it; null if release 0.1.0 took it and kept no trace of that
 * @param usage the solver seconds of each fidelity; null from release 0.1.0, as is the outlook
 * @param objectives null with one, as are the front, its hypervolume and the reference point
 * @param front the feasible runs of the highest fidelity that no other beats, the best in the first objective first
 * @param reference the point from which the hypervolume is measured, by objective
 * @param baseline its result at the highest fidelity, feasible or not; null while there is none
 */
public record StudySummary(
        UUID id,
        String name,
        StudyState state,
        @Nullable StopReason stopReason,
        int iterations,
        double cost,
        Map<String, Integer> evaluations,
        @Nullable Best best,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Nearest nearest,
        Instant submitted,
        @Nullable String error,
        List<String> warnings,
        List<String> waiting,
        String pool,
        Objective objective,
        Stop stop,
        @JsonSetter(nulls = Nulls.AS_EMPTY) int revision,
        @Nullable String owner,
        @Nullable Map<String, Double> usage,
        @Nullable Outlook outlook,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Objective> objectives,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Best> front,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double hypervolume,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> reference,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Best baseline) {
    /** Whether it is paused, or failed without meeting a stop rule. */
    public boolean resumable() {
        return state.resumable(stopReason);
    }

    /** Its one objective, or all of several. */
    public List<Objective> goals() {
        return objectives == null ? List.of(objective) : objectives;
    }

    /** What one of its runs is judged by in an objective: the model's estimate if it has one, and else its output. */
    public double value(Best run, String name) {
        Estimate estimate =
                name.equals(objective.name()) ? run.estimate() : run.estimates().get(name);
        return estimate != null ? estimate.mean() : requireNonNull(run.outputs().get(name));
    }

    /**
     * @param estimate of the objective, by the model that chose this design, if the highest fidelity is noisy
     * @param estimates the same of each objective, if there are several
     * @param broken the constraints that it does not meet, which only a baseline can have
     */
    public record Best(
            int evaluation,
            Map<String, Object> variables,
            Map<String, Double> outputs,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Estimate estimate,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            Map<String, Estimate> estimates,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<String> broken) {

        public Best {
            variables = Designs.copyOf(variables);
        }

        public Best(
                int evaluation,
                Map<String, Object> variables,
                Map<String, Double> outputs,
                @Nullable Estimate estimate) {
            this(evaluation, variables, outputs, estimate, Map.of(), List.of());
        }
    }

    /** @param broken the constraints that it does not meet */
    public record Nearest(
            int evaluation, Map<String, Object> variables, Map<String, Double> outputs, List<String> broken) {
        public Nearest {
            variables = Designs.copyOf(variables);
        }
    }
}
