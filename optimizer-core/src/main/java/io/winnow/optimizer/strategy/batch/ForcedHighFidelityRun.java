package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.PredictedGain;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.UntriedDesigns;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds a high-fidelity run for a plan that has none and must have one. */
record ForcedHighFidelityRun(OutputModels models, AcquisitionSearch search, UntriedDesigns untried) {
    /** The predicted best design if it is worth a run, or else the plan's most promising new candidate, or a gap. */
    Optional<Candidate> choose(Plan plan) {
        List<Candidate> fresh = plan.candidates().stream()
                .filter(one -> untried.contains(one.x) && !models.high().repeats(one.x))
                .toList();
        Optional<Candidate> chosen = predictedBest(plan)
                .filter(best -> PredictedBest.isWorthARun(best, fresh, models))
                .or(() -> fresh.stream().max(Comparator.comparingDouble(one -> one.logEi(models))))
                .or(() -> untried.widestGap(plan.model(), List.of()));
        chosen.ifPresent(candidate -> candidate.fate = Fate.HIGH);
        return chosen;
    }

    private Optional<Candidate> predictedBest(Plan plan) {
        if (models.study().multiObjective()) {
            return Optional.empty();
        }
        Surrogate model = plan.model();
        PredictedGain gain = new PredictedGain(models.high().best(model));
        Candidate best = plan.candidates().stream()
                .filter(candidate -> candidate.origin == Origin.PREDICTED_BEST)
                .findFirst()
                .orElseGet(() -> PredictedBest.at(search.over(model).maximise(gain), model));
        return Optional.of(best).filter(one -> untried.contains(one.x) && gain.isPromisedBy(one.prediction));
    }
}
