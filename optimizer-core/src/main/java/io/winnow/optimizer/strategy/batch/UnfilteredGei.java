package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.Settings;
import java.util.List;

/**
 * The strategies with no filter: whatever is left after clustering runs at both fidelities. With one level there is no
 * fidelity to choose, and every other batch strategy is one of these.
 */
public enum UnfilteredGei implements BatchStrategy {
    /** {@code gei}. */
    ALL_ORDERS,
    /** {@code ei}, which with one fidelity is EGO. */
    FIRST_ORDER;

    @Override
    public Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search) {
        Settings settings = iteration.settings();
        List<Candidate> candidates = this == ALL_ORDERS
                ? GeiSearch.candidates(settings.orders(), models, search)
                : firstOrder(models, search);
        for (Candidate kept : new Clustering(settings, models).forHigh(candidates)) {
            boolean newAtLow = !models.low().repeats(kept.x);
            kept.fate = models.multiFidelity() && newAtLow ? Fate.BOTH : Fate.HIGH;
        }
        return new Plan(models.objective().kriging(), candidates, true, null);
    }

    private static List<Candidate> firstOrder(OutputModels models, AcquisitionSearch search) {
        CoKriging model = models.objective().kriging();
        double[] x = search.over(model)
                .maximise(new LogGeneralizedEi(1, models.high().best(model)))
                .x();
        return List.of(new Candidate(Origin.IMPROVEMENT, 1, x, model));
    }
}
