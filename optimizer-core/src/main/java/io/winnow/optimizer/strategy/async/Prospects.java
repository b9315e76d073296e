package io.winnow.optimizer.strategy.async;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KrigingBeliever;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.model.PendingModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.strategy.Candidate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What one set of models, global or local, expects of further runs, given those in flight. A run's worth is the log of the
 * improvement that it promises.
 */
abstract sealed class Prospects permits OptimumProspects, FrontProspects {
    final OutputModels models;
    final PendingModels pending;
    final AcquisitionSearch search;
    private final Map<Integer, ScoredPoint> lowBests = new HashMap<>();

    Prospects(OutputModels models, PendingModels pending, DesignSampler sampler) {
        this.models = models;
        this.pending = pending;
        search = new AcquisitionSearch(models, sampler);
    }

    /** The reference EI: the high-fidelity run against which all others are weighed, and its worth. */
    abstract ScoredPoint reference();

    /** The best design for a run of the highest level, with its worth. */
    abstract ScoredPoint bestHigh();

    /** The same for a lower level that gives an objective. */
    abstract ScoredPoint searchLow(int level);

    /** Of a run there, as far as the objectives go. */
    abstract double worth(int level, double[] x);

    /** An improvement in the study's own units. */
    abstract double natural(double gain);

    /** The designs from which to look for the expected gain. */
    abstract List<double[]> promising();

    /** For when another run is launched. */
    void forgetSearches() {
        lowBests.clear();
    }

    final FeasibilityWeight feasibility(int level) {
        return pending.feasibility(level, KrigingBeliever::withLowRuns);
    }

    /** A level that lacks the objectives teaches nothing about them. */
    final ScoredPoint bestLow(int level) {
        return models.objectives().stream().anyMatch(objective -> models.levelOf(objective, level) >= 0)
                ? lowBests.computeIfAbsent(level, this::searchLow)
                : new ScoredPoint(reference().x(), Double.NEGATIVE_INFINITY);
    }

    /** A lower run at the design of the reference EI, which is worth as much of that as it would settle about a constraint. */
    final ScoredPoint constraintCheck(int level) {
        ScoredPoint reference = reference();
        return new ScoredPoint(
                reference.x(), reference.value() + Math.log(feasibility(level).doubtRemoved(level, reference.x())));
    }

    /** A run that maximises an expected improvement. */
    final Candidate candidate(Reasons.Rule rule, double[] x, int level) {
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

    final Candidate explained(Candidate candidate, Reasons.Rule rule, int level) {
        boolean local = models.neighbourhood().isPresent();
        double gain = natural(Math.exp(
                rule == Reasons.Rule.CHECK_CONSTRAINT ? constraintCheck(level).value() : worth(level, candidate.x)));
        candidate.level = level;
        candidate.rule = local && rule == Reasons.Rule.IMPROVE ? Reasons.Rule.REFINE : rule;
        candidate.gain = Double.isNaN(gain) || !models.high().feasible().contains(true) ? null : gain;
        candidate.local =
                local ? models.high().restore(candidate.prediction.mean(), candidate.prediction.deviation()) : null;
        return candidate;
    }
}
