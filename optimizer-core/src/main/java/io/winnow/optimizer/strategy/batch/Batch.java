package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.budget.ProposalBuilder;
import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Explanation;
import io.winnow.optimizer.strategy.InitialDesign;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.UntriedDesigns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Fits the models, has a strategy plan on them, and fits that plan into the budget. */
final class Batch {
    private final OutputModels models;
    private final ProposalBuilder proposals;

    private Batch(OutputModels models, ProposalBuilder proposals) {
        this.models = models;
        this.proposals = proposals;
    }

    static Reasons propose(BatchStrategy strategy, Iteration iteration) {
        DesignSampler sampler = iteration.sampler(iteration.random(iteration.number()));
        InitialDesign design = new InitialDesign(iteration, sampler);
        TrainingSet data = new TrainingSet(iteration.study(), iteration.history());
        OutputModels models = OutputModels.fit(
                        data, PendingRuns.none(iteration.study()), iteration.previous(), iteration.number())
                .orElse(null);
        if (models == null) {
            return Reasons.withoutModel(design.more(data.fidelities(), fidelity -> true));
        }
        AcquisitionSearch search = new AcquisitionSearch(models, sampler);
        Plan plan = strategy.plan(iteration, models, search);
        List<Candidate> candidates = new Batch(models, iteration.proposals())
                .take(
                        plan,
                        new ForcedHighFidelityRun(
                                models, search, new UntriedDesigns(models, iteration.proposals(), sampler)));
        return new Explanation(models, plan.model(), List.of())
                .reasons(candidates, plan.threshold(), design.more(data.fidelities(), fidelity -> true));
    }

    /** Proposes what it can of the plan, and returns every candidate with its final fate. */
    private List<Candidate> take(Plan plan, ForcedHighFidelityRun forced) {
        List<Candidate> candidates = new ArrayList<>(plan.candidates());
        candidates.forEach(this::dropIfKnown);
        boolean planHasHigh = candidates.stream().anyMatch(Candidate::runsHigh);
        if (!planHasHigh && (plan.highIsDue() || !canWait(candidates))) {
            forced.choose(plan).filter(run -> !candidates.contains(run)).ifPresent(candidates::add);
        }
        spendOn(candidates);
        return candidates;
    }

    /** A model of a long history does not hold every run. */
    private void dropIfKnown(Candidate candidate) {
        if ((candidate.runsHigh() || candidate.runsLow())
                && !proposals.admits(
                        models.fidelity(candidate.runsHigh() ? models.top() : candidate.level), candidate.x)) {
            candidate.fate = Fate.REPEAT;
        }
    }

    /** Whether the batch would still hold a run with no high-fidelity one. */
    private boolean canWait(List<Candidate> candidates) {
        return candidates.stream()
                .anyMatch(candidate ->
                        candidate.runsLow() && proposals.budget().allows(models.fidelity(candidate.level)));
    }

    /** High-fidelity runs come first, with one objective the best predicted of them first; then the low ones, in the plan's order. */
    private void spendOn(List<Candidate> candidates) {
        List<Candidate> high = candidates.stream()
                .filter(Candidate::runsHigh)
                .sorted(Comparator.comparingDouble(
                        candidate -> models.study().multiObjective() ? 0 : candidate.prediction.mean()))
                .toList();
        for (Candidate candidate : high) {
            if (!proposals.add(models.fidelity(models.top()), candidate.x)) {
                candidate.fate = Fate.OVER_BUDGET;
            }
        }
        for (Candidate candidate : candidates) {
            if (candidate.runsLow() && !proposals.add(models.fidelity(candidate.level), candidate.x)) {
                candidate.fate = candidate.runsHigh() ? Fate.HIGH : Fate.OVER_BUDGET;
            }
        }
    }
}
