package io.winnow.model.history;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.winnow.model.PublicApi;
import io.winnow.model.study.CompactMap;
import io.winnow.model.study.Designs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One design at one fidelity.
 *
 * @param evaluation its number within the study, from 1, in the order proposed
 * @param iteration the iteration that proposed it, or during which it was added; 0 is the initial design
 * @param outputs they count only if it succeeded. A run that broke an accept rule keeps its own to be looked at
 * @param failure why it failed, in one line
 * @param charged whether it counts against the budget, as all do but known results and those cancelled before a start
 * @param excluded whether somebody has taken it out of the model and of the choice of the best. It still costs
 * @param revision of the study, under which it ran or is to run
 * @param gradients by output and then by variable, in their own units. Any part may be missing
 */
@PublicApi
public record Evaluation(
        int evaluation,
        int iteration,
        String fidelity,
        EvaluationState state,
        Map<String, Object> variables,
        Map<String, Double> outputs,
        @Nullable String failure,
        Origin origin,
        boolean charged,
        @JsonSetter(nulls = Nulls.AS_EMPTY) boolean excluded,
        @JsonSetter(nulls = Nulls.AS_EMPTY) int revision,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> gradients) {
    /** The history's own columns, whose names no variable or objective may take. */
    public static final List<String> COLUMNS = List.of("evaluation", "iteration", "fidelity", "state");

    public enum Origin {
        /** The optimizer chose it. */
        PROPOSED,
        /** Somebody asked for it to be run. */
        REQUESTED,
        /** It came with its result. */
        KNOWN
    }

    public Evaluation {
        revision = Math.max(1, revision);
        variables = Designs.copyOf(variables);
        outputs = CompactMap.copyOf(outputs);
        Map<String, Map<String, Double>> copies = new LinkedHashMap<>();
        requireNonNullElse(gradients, copies)
                .forEach((output, slopes) -> copies.put(output, CompactMap.copyOf(slopes)));
        gradients = copies.isEmpty() ? Map.of() : CompactMap.copyOf(copies);
    }

    /** One with no gradients. */
    public Evaluation(
            int evaluation,
            int iteration,
            String fidelity,
            EvaluationState state,
            Map<String, Object> variables,
            Map<String, Double> outputs,
            @Nullable String failure,
            Origin origin,
            boolean charged,
            boolean excluded,
            int revision) {
        this(
                evaluation,
                iteration,
                fidelity,
                state,
                variables,
                outputs,
                failure,
                origin,
                charged,
                excluded,
                revision,
                Map.of());
    }

    /** The same run, with these gradients. */
    public Evaluation withGradients(Map<String, Map<String, Double>> others) {
        return new Evaluation(
                evaluation,
                iteration,
                fidelity,
                state,
                variables,
                outputs,
                failure,
                origin,
                charged,
                excluded,
                revision,
                others);
    }

    /** One that counts, of a study that has not been amended. */
    public Evaluation(
            int evaluation,
            int iteration,
            String fidelity,
            EvaluationState state,
            Map<String, Object> variables,
            Map<String, Double> outputs,
            @Nullable String failure,
            Origin origin,
            boolean charged) {
        this(evaluation, iteration, fidelity, state, variables, outputs, failure, origin, charged, false, 1);
    }

    /** One that the optimizer proposed, and that was not started if it is cancelled. */
    public Evaluation(
            int evaluation,
            int iteration,
            String fidelity,
            EvaluationState state,
            Map<String, Object> variables,
            Map<String, Double> outputs,
            @Nullable String failure) {
        this(
                evaluation,
                iteration,
                fidelity,
                state,
                variables,
                outputs,
                failure,
                Origin.PROPOSED,
                state != EvaluationState.CANCELLED);
    }
}
