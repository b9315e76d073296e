package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.kriging.HierarchicalKriging;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.strategy.Iteration;

/**
 * VF-EI (Zhang, Han and Zhang 2018), on hierarchical kriging. Each level's expected improvement uses the high-fidelity
 * mean, and the uncertainty that is due to that level.
 */
public final class VariableFidelityEi implements BatchStrategy {
    @Override
    public Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search) {
        if (!models.multiFidelity()) {
            return UnfilteredGei.FIRST_ORDER.plan(iteration, models, search);
        }
        HierarchicalKriging model = models.hierarchicalObjective();
        LogGeneralizedEi improvement = new LogGeneralizedEi(1, models.high().best(model));
        ScoredPoint high = search.over(model).maximise(improvement);
        ScoredPoint low = search.over(Predictor.oneByOne(model::predictThroughLevelBelow), models.feasibility(0))
                .maximise(improvement);
        return FidelityChoice.between(high, low, model, models, iteration);
    }
}
