package io.winnow.optimizer;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.Strategy.Plan;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.search.Summit;
import java.util.List;

/** How the serial strategies choose a fidelity: each level bids its best acquisition, and one run is made. */
final class Auction {
    /** The most low-fidelity runs in a row. A streak this long costs one high-fidelity run at the paper's cost ratio. */
    private static final int PATIENCE = 10;

    private Auction() {}

    static Plan between(Summit highBid, Summit lowBid, Surrogate model, Situation now) {
        Candidate high = new Candidate(Origin.IMPROVEMENT, 1, highBid.x(), model);
        Candidate low = new Candidate(Origin.IMPROVEMENT, 1, lowBid.x(), model);
        boolean highIsNew = Clustering.admit(high, now.high(), now.failures);
        boolean lowIsNew = Clustering.admit(low, now.low(), now.failures);
        if (lowIsNew && (!highIsNew || lowBid.value() > highBid.value())) {
            // A low-fidelity run where one has been made settles nothing, so a repeat never wins.
            low.fate = Fate.LOW;
        } else if (highIsNew) {
            high.fate = Fate.HIGH;
        }
        return new Plan(model, List.of(high, low), PATIENCE, null);
    }
}
