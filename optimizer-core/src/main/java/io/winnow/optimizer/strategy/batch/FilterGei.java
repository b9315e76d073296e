package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.LowerLevelChoice;
import io.winnow.optimizer.strategy.Scouts;
import io.winnow.optimizer.strategy.Settings;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The paper's Algorithm 1: the GEI candidates that are predicted to be good run at high fidelity, the rest at low. */
public final class FilterGei implements BatchStrategy {
    @Override
    public Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search) {
        if (!models.multiFidelity()) {
            return UnfilteredGei.ALL_ORDERS.plan(iteration, models, search);
        }
        Settings settings = iteration.settings();
        CoKriging model = models.objective().kriging();
        List<Candidate> candidates = GeiSearch.candidates(settings.orders(), models, search);

        Filter filter = new Filter(models);
        Clustering clustering = new Clustering(settings, models);
        List<Candidate> high =
                clustering.forHigh(candidates.stream().filter(filter::passes).toList());

        List<Candidate> rest =
                candidates.stream().filter(one -> !high.contains(one)).toList();
        ToIntFunction<double[]> lowerLevel = x -> LowerLevelChoice.choose(x, OutputModel::kriging, models);
        rest.forEach(candidate -> candidate.level = lowerLevel.applyAsInt(candidate.x));
        List<Candidate> low = clustering.forLow(rest);

        List<Candidate> scouts = models.objective().top() == 0
                ? List.of()
                : new Scouts(settings, models, search, model, models.feasibility(0), lowerLevel)
                        .alongside(join(high, low));

        high.forEach(candidate -> candidate.fate = Fate.HIGH);
        join(low, scouts).forEach(candidate -> candidate.fate = Fate.LOW);
        boolean highIsDue =
                iteration.lowOnlyStreak() >= Tuning.DEFAULT.filtering().patience();
        return new Plan(model, join(candidates, scouts), highIsDue, filter.threshold());
    }

    private static List<Candidate> join(List<Candidate> first, List<Candidate> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
