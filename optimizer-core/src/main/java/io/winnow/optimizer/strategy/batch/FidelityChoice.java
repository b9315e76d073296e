package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;

/** How the serial strategies choose a fidelity: each level bids its best acquisition, and one run is made. */
final class FidelityChoice {

    private FidelityChoice() {}

    static Plan between(
            ScoredPoint highBid, ScoredPoint lowBid, Surrogate model, OutputModels models, Iteration iteration) {
        Candidate high = new Candidate(Origin.IMPROVEMENT, 1, highBid.x(), model);
        Candidate low = new Candidate(Origin.IMPROVEMENT, 1, lowBid.x(), model);
        boolean highIsNew = high.admit(models.top(), models);
        boolean lowIsNew = low.admit(0, models);
        boolean highIsDue =
                iteration.lowOnlyStreak() >= Tuning.DEFAULT.filtering().serialPatience();
        if (highIsNew && (!lowIsNew || highBid.value() >= lowBid.value())) {
            high.fate = Fate.HIGH;
        } else if (lowIsNew && !highIsDue) {
            low.fate = Fate.LOW;
        }
        return new Plan(model, List.of(high, low), highIsDue, null);
    }
}
