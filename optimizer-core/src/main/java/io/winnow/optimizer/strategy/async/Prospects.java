package io.winnow.optimizer.strategy.async;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.acquisition.LowFidelityGei;
import io.winnow.optimizer.acquisition.PredictedGain;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KrigingBeliever;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.model.PendingModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.strategy.Candidate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one set of models, global or local, expects of further runs, given those in flight. A run's worth is the log of the
 * improvement that it promises, in that set's standardised units.
 */
final class Prospects {
    final OutputModels models;
    final PendingModels pending;
    private final AcquisitionSearch search;

    /** The design with the best prediction, and that prediction. */
    final ScoredPoint predictedOptimum;

    /** The reference EI: the best high-fidelity run that could start now, were no other pending, and its worth. */
    final ScoredPoint reference;

    private final Map<Integer, ScoredPoint> lowBests = new HashMap<>();

    private @Nullable AcquisitionOptimizer<Prediction> highSearch;

    Prospects(OutputModels models, PendingModels pending, DesignSampler sampler) {
        this.models = models;
        this.pending = pending;
        search = new AcquisitionSearch(models, sampler);
        CoKriging model = pending.objective().withLowRuns();
        FeasibilityWeight feasibility = feasibility(models.top());
        AcquisitionOptimizer<Prediction> optimizer = search.over(Predictor.of(model), feasibility);
        double incumbent = pending.incumbent();
        double[] best = optimizer.maximise(new PredictedGain(incumbent), 2).x();
        predictedOptimum = new ScoredPoint(
                best, feasibility.likelyFeasible(best) ? Math.min(model.mean(best), incumbent) : incumbent);
        reference = optimizer.maximiseBriefly(new LogGeneralizedEi(1, predictedOptimum.value()));
        highSearch = pending.at(models.top()).isEmpty() ? optimizer : null;
    }

    /** For when another run is launched. */
    void forgetSearches() {
        lowBests.clear();
        highSearch = null;
    }

    private FeasibilityWeight feasibility(int level) {
        return pending.feasibility(level, KrigingBeliever::withLowRuns);
    }

    /** The best design for a run of the highest level, with its worth. */
    ScoredPoint bestHigh() {
        if (highSearch == null) {
            highSearch = search.over(
                    Predictor.of(pending.objective().withAllRuns()),
                    pending.feasibility(models.top(), KrigingBeliever::withAllRuns));
        }
        return highSearch.maximiseBriefly(new LogGeneralizedEi(1, pending.incumbent()));
    }

    /** The same for a lower level, where a run is worth the share of the highest level's variance that it would remove. */
    ScoredPoint bestLow(int level) {
        return lowBests.computeIfAbsent(
                level,
                key -> search.over(LevelPair.of(pending.objective().withLowRuns(), level), feasibility(level))
                        .maximiseBriefly(lowAcquisition()));
    }

    private LowFidelityGei lowAcquisition() {
        return new LowFidelityGei(new LogGeneralizedEi(1, predictedOptimum.value()));
    }

    private double lowWorth(int level, double[] x) {
        return lowAcquisition().value(LevelPair.at(pending.objective().withLowRuns(), level, x))
                + feasibility(level).logChance(x);
    }

    private double highWorth(double[] x) {
        return new LogGeneralizedEi(1, pending.incumbent())
                        .value(pending.objective().withAllRuns().predict(x))
                + pending.feasibility(models.top(), KrigingBeliever::withAllRuns)
                        .logChance(x);
    }

    /** A lower run at the design of the reference EI, which is worth as much of that as it would settle about a constraint. */
    ScoredPoint constraintCheck(int level) {
        return new ScoredPoint(
                reference.x(), reference.value() + Math.log(feasibility(level).doubtRemoved(level, reference.x())));
    }

    /** What the best prediction and the reference EI promise together, in the objective's own units. */
    double promise() {
        return natural(Math.max(0, pending.incumbent() - predictedOptimum.value()) + Math.exp(reference.value()));
    }

    private double natural(double gain) {
        double half = gain / 2;
        return OutputTransform.finite(
                2 * models.high().restore(pending.incumbent() - half, half).deviation());
    }

    /** A run that maximises an expected improvement. */
    Candidate candidate(Reasons.Rule rule, double[] x, int level) {
        KrigingBeliever objective = pending.objective();
        return explained(
                new Candidate(
                        Reasons.Origin.IMPROVEMENT,
                        1,
                        x,
                        level < models.top() ? objective.withLowRuns() : objective.withAllRuns()),
                rule,
                level);
    }

    Candidate explained(Candidate candidate, Reasons.Rule rule, int level) {
        boolean local = models.neighbourhood().isPresent();
        double gain = natural(Math.exp(
                level == models.top()
                        ? highWorth(candidate.x)
                        : rule == Reasons.Rule.CHECK_CONSTRAINT
                                ? constraintCheck(level).value()
                                : lowWorth(level, candidate.x)));
        candidate.level = level;
        candidate.rule = local && rule == Reasons.Rule.IMPROVE ? Reasons.Rule.REFINE : rule;
        candidate.gain = Double.isNaN(gain) || !models.high().feasible().contains(true) ? null : gain;
        candidate.local =
                local ? models.high().restore(candidate.prediction.mean(), candidate.prediction.deviation()) : null;
        return candidate;
    }
}
