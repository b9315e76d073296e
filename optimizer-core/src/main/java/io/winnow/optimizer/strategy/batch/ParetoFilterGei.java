package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogEhvi;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KnownFront;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.LowerLevelChoice;
import io.winnow.optimizer.strategy.Settings;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code filter-gei} with several objectives. Each order of the hypervolume improvement gives a candidate. One that is likely to
 * join the front runs at the high fidelity, and counts as on it for the orders that follow. The rest run at a lower one.
 */
public final class ParetoFilterGei implements BatchStrategy {
    @Override
    public Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search) {
        Settings settings = iteration.settings();
        FeasibilityWeight feasibility = models.feasibility(models.top());
        Predictor<List<CoKriging.Point>> objectives = models.predictor();
        AcquisitionOptimizer<List<CoKriging.Point>> optimizer = search.over(objectives, feasibility);
        KnownFront front = models.front();
        List<Candidate> candidates = new ArrayList<>();
        List<double[]> high = new ArrayList<>();
        for (int order = 0; order < settings.orders(); order++) {
            int g = Math.max(1, order);
            double[] x = optimizer.maximiseBriefly(new LogEhvi(g, front)).x();
            Candidate candidate =
                    new Candidate(Origin.IMPROVEMENT, g, x, models.objective().kriging());
            candidates.add(candidate);
            boolean passes = !models.multiFidelity()
                    || (feasibility.likelyFeasible(x)
                            && new LogEhvi(0, front).value(objectives.one().apply(x))
                                    >= Math.log(Tuning.DEFAULT.fronts().likelyToJoin()));
            if (passes && Vectors.distance(x, high) < settings.highRadius()) {
                candidate.fate = Fate.CLUSTERED;
            } else if (passes && candidate.admit(models.top(), models)) {
                candidate.fate = Fate.HIGH;
                high.add(x);
                front = front.with(List.of(models.means(x)));
            }
        }
        if (models.multiFidelity()) {
            List<Candidate> rest =
                    candidates.stream().filter(one -> !one.runsHigh()).toList();
            rest.forEach(one -> one.level = LowerLevelChoice.choose(one.x, OutputModel::kriging, models));
            new Clustering(settings, models).forLow(rest).forEach(one -> one.fate = Fate.LOW);
        }
        return new Plan(
                models.objective().kriging(),
                candidates,
                iteration.lowOnlyStreak() >= Tuning.DEFAULT.filtering().patience(),
                null);
    }
}
