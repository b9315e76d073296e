package io.winnow.optimizer;

import io.winnow.model.PublicApi;
import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.BestRun;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A study's best design: a feasible one that was run at the highest fidelity.
 *
 * @param estimate of its objective, if the model chose it. That is so from the second result of a noisy fidelity on,
 *     since its best value would be mostly its luckiest
 */
@PublicApi
public record Incumbent(Evaluation run, @Nullable Estimate estimate) {
    /** Empty while there is none. */
    public static Optional<Incumbent> of(StudyDefinition study, List<Evaluation> history) {
        return BestRun.of(study, history).map(best -> new Incumbent(best.run(), best.estimate()));
    }
}
