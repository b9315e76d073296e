package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.acquisition.PredictedGain;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import java.util.ArrayList;
import java.util.List;

/** Algorithm 1's GEI_SEARCH: for each order g, the maximiser of E[I^g] on the best high-fidelity value. */
final class GeiSearch {
    private GeiSearch() {}

    /**
     * Order 0, the probability of improvement, is greatest an infinitely small step from the best run. The {@link
     * PredictedBest} takes its place.
     */
    static List<Candidate> candidates(int orders, OutputModels models, AcquisitionSearch search) {
        CoKriging model = models.objective().kriging();
        double incumbent = models.high().best(model);
        AcquisitionOptimizer<Prediction> optimizer = search.over(model);
        Candidate predictedBest = PredictedBest.at(optimizer.maximiseBriefly(new PredictedGain(incumbent)), model);
        List<Candidate> candidates = new ArrayList<>();
        for (int g = 1; g < orders; g++) {
            double[] x = optimizer
                    .maximiseBriefly(new LogGeneralizedEi(g, incumbent))
                    .x();
            candidates.add(new Candidate(Origin.IMPROVEMENT, g, x, model));
        }
        if (!PredictedBest.isWorthARun(predictedBest, candidates, models)) {
            predictedBest.fate = Fate.NEGLIGIBLE;
        }
        candidates.add(0, predictedBest);
        return candidates;
    }
}
