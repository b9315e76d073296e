package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;

/** The design with the best predicted high-fidelity value. */
final class PredictedBest {

    private static final Tuning.Filtering TUNED = Tuning.DEFAULT.filtering();

    private PredictedBest() {}

    /** @param found the maximum of the {@link PredictedGain} */
    static Candidate at(ScoredPoint found, Surrogate model) {
        return new Candidate(Origin.PREDICTED_BEST, 0, found.x(), model);
    }

    static boolean isWorthARun(Candidate best, List<Candidate> others, OutputModels models) {
        double limit = best.logEi(models) - Math.log(TUNED.leastPredictedBestShare());
        return others.stream()
                .noneMatch(other -> other.logEi(models) > limit
                        && !models.failures(models.top()).forbids(other.x));
    }

    /** Whether the candidate is the predicted best, and is likely to beat the best run. */
    static boolean isLikelyToWin(Candidate candidate, OutputModels models) {
        Prediction prediction = candidate.prediction;
        return candidate.origin == Origin.PREDICTED_BEST
                && prediction.mean() + TUNED.likelyWin() * prediction.deviation()
                        < models.high().best(candidate.model);
    }
}
