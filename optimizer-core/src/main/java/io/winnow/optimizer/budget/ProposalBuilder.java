package io.winnow.optimizer.budget;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Proposal;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.space.DesignSpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** The runs of one decision. Whatever a strategy wants, it takes only what is allowed, new and within the budget. */
public final class ProposalBuilder {
    private final DesignSpace space;
    private final Budget budget;
    private final List<Fidelity> fidelities;
    private final List<Proposal> proposals = new ArrayList<>();

    /** The designs that failed, or that somebody cancelled, at each fidelity that may not run them. */
    private final Set<Proposal> barred = new HashSet<>();

    /** The runs that would give nothing new. */
    private final Set<Proposal> taken = new HashSet<>();

    public ProposalBuilder(StudyDefinition study, List<Evaluation> history, int iteration) {
        space = new DesignSpace(study, history);
        budget = new Budget(study, history, iteration);
        fidelities = study.fidelities();
        Ranking ranking = new Ranking(study);
        for (Evaluation run : history) {
            if (run.state().pending() || ranking.hasResult(run)) {
                remember(new Proposal(run.fidelity(), run.variables()));
            } else if (!run.excluded()
                    && run.state() != EvaluationState.ABANDONED
                    && (run.state() != EvaluationState.CANCELLED || run.failure() != null)) {
                bar(run);
            }
        }
    }

    /** A coarse mesh may fail alone. Where no design is near enough to stand in for this one, the finer ones may still try it. */
    private void bar(Evaluation run) {
        boolean finerMayTry = Double.isFinite(space.size()) && run.state() != EvaluationState.CANCELLED;
        for (Fidelity fidelity : fidelities) {
            barred.add(new Proposal(fidelity.name(), run.variables()));
            if (finerMayTry && fidelity.name().equals(run.fidelity())) {
                break;
            }
        }
    }

    private void remember(Proposal run) {
        if (fidelities.stream()
                .noneMatch(fidelity -> fidelity.noisy() && fidelity.name().equals(run.fidelity()))) {
            taken.add(run);
        }
    }

    private Proposal proposal(int fidelity, double[] x) {
        return new Proposal(fidelities.get(fidelity).name(), space.toNatural(x));
    }

    /** Whether it would take the run, were there money. A fidelity is given by its place in the study. */
    public boolean admits(int fidelity, double[] x) {
        Proposal run = proposal(fidelity, x);
        return !taken.contains(run) && !barred.contains(run) && space.allows(x);
    }

    /** Whether the highest fidelity has no design left to run. */
    public boolean exhausted() {
        return Double.isFinite(space.size())
                && new DesignSampler(space, new SplittableRandom(taken.size()))
                        .any(1, x -> admits(fidelities.size() - 1, x))
                        .isEmpty();
    }

    /** Says whether it took the run. */
    public boolean add(int fidelity, double[] x) {
        boolean fits = admits(fidelity, x) && budget.take(fidelity);
        if (fits) {
            proposals.add(proposal(fidelity, x));
            remember(proposal(fidelity, x));
        }
        return fits;
    }

    /** Takes the study's baseline at each fidelity that has no run of it, the highest first. An excluded run is made again. */
    public void addBaseline(StudyDefinition study, List<Evaluation> history) {
        Map<String, Object> baseline = study.baseline();
        if (baseline == null || !new Feasibility(study).barriers(baseline).isEmpty()) {
            return;
        }
        Set<String> done = new HashSet<>();
        for (Evaluation run : history) {
            if (!run.excluded()
                    && (run.state() != EvaluationState.CANCELLED || run.failure() != null)
                    && run.variables().equals(baseline)) {
                done.add(run.fidelity());
            }
        }
        for (int fidelity = fidelities.size() - 1; fidelity >= 0; fidelity--) {
            Proposal run = new Proposal(fidelities.get(fidelity).name(), baseline);
            if (!done.contains(run.fidelity()) && budget.take(fidelity)) {
                proposals.add(run);
                remember(run);
            }
        }
    }

    public DesignSpace space() {
        return space;
    }

    public Budget budget() {
        return budget;
    }

    public List<Proposal> build() {
        return List.copyOf(proposals);
    }
}
