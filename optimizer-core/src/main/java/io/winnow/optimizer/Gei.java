package io.winnow.optimizer;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Surrogate;
import java.util.ArrayList;
import java.util.List;

/** The strategies with no filter, {@code gei} and {@code ei}: whatever is left after clustering runs at every fidelity. */
final class Gei implements Strategy {
    /** Neighbouring orders have neighbouring peaks and hand them on, so each of many needs fewer climbs than one alone. */
    private static final int CLIMBS_PER_ORDER = 3;

    static final int CLIMBS_ALONE = 10;

    private final boolean allOrders;

    private Gei(boolean allOrders) {
        this.allOrders = allOrders;
    }

    static Gei allOrders() {
        return new Gei(true);
    }

    static Gei firstOrder() {
        return new Gei(false);
    }

    /** Algorithm 1's GEI_SEARCH: the maximiser of E[I^g] on the best high-fidelity value, for so many orders. */
    static List<Candidate> search(Situation now, Surrogate model, int firstOrder, int orders) {
        Maximiser<Prediction> maximiser = now.maximiser(model::predict);
        int climbs = Math.max(CLIMBS_PER_ORDER, CLIMBS_ALONE / orders);
        List<Candidate> candidates = new ArrayList<>();
        for (int g = firstOrder; g < firstOrder + orders; g++) {
            double[] x = maximiser
                    .maximise(new Improvement(g, now.high().best()), climbs)
                    .x();
            candidates.add(new Candidate(Origin.IMPROVEMENT, g, x, model));
        }
        return candidates;
    }

    @Override
    public Plan plan(Situation now) {
        CoKriging model = now.coKriging();
        List<Candidate> candidates =
                allOrders ? search(now, model, 0, now.settings.orders()) : search(now, model, 1, 1);
        for (Candidate kept : Clustering.cluster(candidates, now.settings.highRadius(), now.high(), now.failures)) {
            boolean newAtLow = !Clustering.repeats(kept.x, now.low().samples().points());
            kept.fate = now.multiFidelity() && newAtLow ? Fate.BOTH : Fate.HIGH;
        }
        return new Plan(model, candidates, 0, null);
    }
}
