package io.winnow.model.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.history.EvaluationState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One change that somebody made to a study.
 *
 * @param name of the study, after the change
 * @param who the name of their token
 * @param action the change in one word, such as amend or exclude
 * @param evaluation the one that was changed, if it was one
 * @param revision of the study, after the change
 * @param details lines for people
 * @param before the result that a correction replaced
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Activity(
        UUID study,
        String name,
        Instant time,
        String who,
        String action,
        @Nullable Integer evaluation,
        int revision,
        List<String> details,
        @Nullable Result before) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Result(
            EvaluationState state,
            Map<String, Double> outputs,
            @Nullable String failure,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> gradients) {
        public Result {
            gradients = requireNonNullElse(gradients, Map.of());
        }
    }
}
