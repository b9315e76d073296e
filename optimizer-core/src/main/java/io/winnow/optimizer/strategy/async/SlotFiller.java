package io.winnow.optimizer.strategy.async;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.acquisition.LowFidelityGei;
import io.winnow.optimizer.acquisition.PredictedGain;
import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.FailureModel;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KrigingBeliever;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.model.PendingModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.space.Repeats;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.LowerLevelChoice;
import io.winnow.optimizer.strategy.Scouts;
import io.winnow.optimizer.strategy.Settings;
import io.winnow.optimizer.strategy.UntriedDesigns;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Decides, for one free slot after another, what to run there or that it should stay idle. Every run is weighed, for its
 * cost, against the reference EI: the expected improvement of the best high-fidelity run that could start now, were no
 * other of that fidelity pending. All such worths are logarithms.
 */
final class SlotFiller {

    private static final Tuning.Slots TUNED = Tuning.DEFAULT.slots();

    private final OutputModels models;
    private final PendingModels pending;
    private final Settings settings;
    private final SplittableRandom random;
    private final AcquisitionSearch search;
    private final UntriedDesigns untried;
    private final List<Candidate> candidates = new ArrayList<>();

    /** From -1 at the most haste to 1 at the least. */
    private final double costBias;

    /** The design with the best prediction, and that prediction. */
    private final ScoredPoint predictedOptimum;

    /** The design that gives the reference EI, and its log. */
    private final ScoredPoint reference;
    /** For each level, its runs since the last high-fidelity one began. */
    private final int[] lowRuns;

    SlotFiller(Iteration iteration, OutputModels models, PendingRuns runs, SplittableRandom random) {
        this.models = models;
        this.random = random;
        pending = models.conditionedOn(runs);
        settings = iteration.settings();
        DesignSampler sampler = iteration.sampler(random);
        search = new AcquisitionSearch(models, sampler);
        untried = new UntriedDesigns(models, iteration.proposals(), sampler);
        lowRuns = IntStream.rangeClosed(0, models.top())
                .map(level -> iteration.runsSinceHigh(models.fidelityName(level)))
                .toArray();
        costBias = 1 - 2 * settings.haste();
        CoKriging model = pending.objective().withLowRuns();
        FeasibilityWeight feasibility = feasibility(models.top());
        AcquisitionOptimizer<Prediction> optimizer = search.over(Predictor.of(model), feasibility);
        double incumbent = pending.incumbent();
        double[] best = optimizer.maximise(new PredictedGain(incumbent), 2).x();
        predictedOptimum = new ScoredPoint(
                best, feasibility.likelyFeasible(best) ? Math.min(model.mean(best), incumbent) : incumbent);
        reference = optimizer.maximiseBriefly(new LogGeneralizedEi(1, predictedOptimum.value()));
    }

    /** All that were considered, with their fates. */
    List<Candidate> candidates() {
        return candidates;
    }

    /** The designs of the best prediction and of the reference EI. */
    List<double[]> promising() {
        return List.of(predictedOptimum.x(), reference.x());
    }

    private FeasibilityWeight feasibility(int level) {
        return pending.feasibility(level, KrigingBeliever::withLowRuns);
    }

    /** In runs of the level. A very cheap fidelity is bounded by the number that a model can use. */
    private double patience(int level) {
        return Math.min(
                        TUNED.patience() / models.costRatio(level),
                        TUNED.mostWaitedRuns() + TUNED.mostWaitedRunsPerVariable() * variables())
                * Math.pow(2, costBias);
    }

    /** More runs at once than a few for each variable would only tell what the first of them do. */
    private double mostLowPending() {
        return Math.max(TUNED.crowd(), TUNED.pendingLowPerVariable() * (variables() + 2) * Math.pow(2, -costBias));
    }

    private int variables() {
        return models.space().variables().size();
    }

    private double leastHighWorth() {
        double crowding = Math.max(1, pending.at(models.top()).size() / TUNED.crowd());
        return reference.value()
                + Math.log(TUNED.leastHighWorth() * crowding * crowding)
                + TUNED.highCostBias() * costBias;
    }

    Optional<Candidate> forLowSlot(int level) {
        if (lowRuns[level] > TUNED.mostPatiences() * patience(level)
                || pending.at(level).size() >= mostLowPending()) {
            return Optional.empty();
        }
        boolean explore = random.nextDouble() < TUNED.explore();
        Optional<Candidate> first =
                explore ? lowScout(level).or(() -> lowRun(level, TUNED.exploringOrder())) : Optional.empty();
        return first.or(() -> lowRun(level, 1 + random.nextInt(2)))
                .or(() -> explore ? Optional.empty() : lowScout(level))
                .filter(run -> mayRisk(run.x, level))
                .map(run -> decide(run, Fate.LOW));
    }

    private Optional<Candidate> lowScout(int level) {
        CoKriging model = pending.objective().withLowRuns();
        return new Scouts(settings, models, search, model, feasibility(level), x -> level)
                .next(pending.at(level))
                .filter(scout -> LevelPair.at(model, level, scout.x).varianceRemoved() > TUNED.leastScoutShare()
                        && !cheaperWouldDo(level, scout.x));
    }

    /** Whether a lower level that is at work would teach about as much there. */
    private boolean cheaperWouldDo(int level, double[] x) {
        if (level == 0) {
            return false;
        }
        int cheapest = LowerLevelChoice.choose(x, pending.objective().withLowRuns(), models);
        return cheapest < level && !pending.at(cheapest).isEmpty();
    }

    private Optional<Candidate> lowRun(int level, int order) {
        ScoredPoint best = bestLow(level, order);
        Candidate candidate = new Candidate(
                Origin.IMPROVEMENT, order, best.x(), pending.objective().withLowRuns());
        candidate.level = level;
        if (!(best.value() > reference.value() + Math.log(TUNED.leastLowWorth()) + TUNED.lowCostBias() * costBias)) {
            candidate.fate = Fate.NEGLIGIBLE;
        } else if (isPending(best.x(), level)) {
            candidate.fate = Fate.REPEAT;
        } else if (!cheaperWouldDo(level, best.x()) && candidate.admit(level, models)) {
            return Optional.of(candidate);
        }
        candidates.add(candidate);
        return Optional.empty();
    }

    /**
     * The best design for a run of the level by this order of GEI, with its worth for the cost of a high-fidelity one. That
     * may be the design of the reference EI, if what is in doubt there is a constraint and not the objective.
     */
    private ScoredPoint bestLow(int level, int order) {
        CoKriging model = pending.objective().withLowRuns();
        FeasibilityWeight feasibility = feasibility(level);
        double[] x = search.over(LevelPair.of(model, level), feasibility)
                .maximiseBriefly(new LowFidelityGei(new LogGeneralizedEi(order, predictedOptimum.value())))
                .x();
        double forObjective = new LowFidelityGei(new LogGeneralizedEi(1, predictedOptimum.value()))
                        .value(LevelPair.at(model, level, x))
                + feasibility.logChance(x);
        double forConstraint = reference.value() + Math.log(feasibility.doubtRemoved(level, reference.x()));
        boolean constraint = order < TUNED.exploringOrder() && forConstraint > forObjective;
        return new ScoredPoint(
                constraint ? reference.x() : x,
                (constraint ? forConstraint : forObjective) - Math.log(models.costRatio(level)));
    }

    /**
     * With no run pending at any fidelity it gives one if a design is left, so a study never stalls.
     *
     * @param canWait whether a later decision could still use the runs that are under way at lower levels
     * @param last whether no run can follow it
     */
    Optional<Candidate> forHighSlot(boolean canWait, boolean last) {
        List<double[]> pendingHigh = pending.at(models.top());
        // The filter: not while a lower fidelity teaches more for its cost.
        if (canWait
                && IntStream.range(0, models.top())
                        .anyMatch(level -> !pending.at(level).isEmpty()
                                && lowRuns[level] < patience(level)
                                && (last || bestLow(level, 1).value() > reference.value()))) {
            return Optional.empty();
        }
        CoKriging model = pending.objective().withAllRuns();
        FeasibilityWeight feasibility = pending.feasibility(models.top(), KrigingBeliever::withAllRuns);
        AcquisitionOptimizer<Prediction> optimizer = search.over(Predictor.of(model), feasibility);
        double incumbent = pending.incumbent();
        ScoredPoint best = optimizer.maximiseBriefly(new LogGeneralizedEi(1, incumbent));
        Candidate candidate = last && predictedOptimum.value() < incumbent && isNew(predictedOptimum.x())
                ? new Candidate(Origin.PREDICTED_BEST, 0, predictedOptimum.x(), model)
                : new Candidate(Origin.IMPROVEMENT, 1, best.x(), model);
        if (!pendingHigh.isEmpty()
                && (last
                        || best.value() < leastHighWorth()
                        || !isNew(candidate.x)
                        || !mayRisk(candidate.x, models.top()))) {
            decide(candidate, Fate.NEGLIGIBLE);
            return Optional.empty();
        }
        if (!last && best.value() < Math.log(TUNED.exhausted()) && random.nextBoolean()) {
            candidate = new Scouts(settings, models, search, model, feasibility, x -> 0)
                    .next(pendingHigh)
                    .orElseGet(() -> new Candidate(
                            Origin.IMPROVEMENT,
                            TUNED.exploringOrder(),
                            optimizer
                                    .maximiseBriefly(new LogGeneralizedEi(TUNED.exploringOrder(), incumbent))
                                    .x(),
                            model));
        }
        return (isNew(candidate.x) ? Optional.of(candidate) : untried.widestGap(model, pendingHigh))
                .map(run -> decide(run, Fate.HIGH));
    }

    /** A level probes the edge of a crashing region with one run at a time, since several would fail together. */
    private boolean mayRisk(double[] x, int level) {
        FailureModel failures = models.failures(level);
        return !failures.risky(x) || pending.at(level).stream().noneMatch(failures::risky);
    }

    private boolean isNew(double[] x) {
        return untried.contains(x) && !isPending(x, models.top());
    }

    private boolean isPending(double[] x, int level) {
        return !models.levels().get(level).noisy() && Repeats.any(x, pending.at(level));
    }

    private Candidate decide(Candidate candidate, Fate fate) {
        candidate.fate = fate;
        candidates.add(candidate);
        if (fate == Fate.LOW) {
            pending.launch(candidate.level, candidate.x);
            lowRuns[candidate.level]++;
        } else if (fate == Fate.HIGH) {
            pending.launch(models.top(), candidate.x);
            Arrays.fill(lowRuns, 0);
        }
        return candidate;
    }
}
