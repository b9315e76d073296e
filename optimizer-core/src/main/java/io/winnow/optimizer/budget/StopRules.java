package io.winnow.optimizer.budget;

import static io.winnow.model.history.EvaluationState.ABANDONED;
import static io.winnow.model.history.EvaluationState.CANCELLED;
import static io.winnow.model.history.EvaluationState.FAILED;
import static io.winnow.model.history.EvaluationState.SUCCEEDED;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.history.Ranking;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.BestRun;
import io.winnow.optimizer.model.FrontRuns;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Every stop rule that needs no clock.
 *
 * @param stallAfter only evaluations with a higher number count towards a stall
 */
public record StopRules(StudyDefinition study, int stallAfter) {
    private static final int FIRST_FAILURES = 10;

    /** The first runs of a fidelity, if they have all ended badly; or else none. */
    public List<Evaluation> brokenStart(List<Evaluation> history) {
        for (Fidelity fidelity : study.fidelities()) {
            List<Evaluation> failures = history.stream()
                    .filter(run -> run.fidelity().equals(fidelity.name())
                            && run.state() != CANCELLED
                            && run.charged()
                            && !run.excluded())
                    .limit(FIRST_FAILURES)
                    .filter(run -> run.state() == FAILED || run.state() == ABANDONED)
                    .toList();
            if (failures.size() == FIRST_FAILURES) {
                return failures;
            }
        }
        return List.of();
    }

    /** The rule that forbids the given iteration. Pending runs count against the budget. */
    public Optional<StopReason> met(List<Evaluation> history, int iteration) {
        Stop stop = study.stop();
        Ranking ranking = new Ranking(study);
        List<Stall.Run> runs = history.stream()
                .filter(run -> run.fidelity().equals(study.highest().name())
                        && (run.state() == SUCCEEDED || run.state() == FAILED)
                        && !run.excluded())
                .map(run -> new Stall.Run(
                        run.evaluation(),
                        run.iteration(),
                        run.origin(),
                        ranking.hasResult(run) ? ranking.rank(run) : null))
                .toList();
        Rank best = runs.stream()
                .map(Stall.Run::rank)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        Budget budget = new Budget(study, history, iteration);
        if (stop.target() != null
                && best != null
                && best.feasible()
                && value(best, history) <= study.objective().minimized(stop.target())) {
            return Optional.of(StopReason.TARGET);
        } else if (!budget.hasHighRunLeft()) {
            return Optional.of(StopReason.HIGH_FIDELITY_RUNS);
        } else if (!budget.paysForHighRun()) {
            return Optional.of(StopReason.COST);
        } else if (stop.iterations() != null && iteration > stop.iterations()) {
            return Optional.of(StopReason.ITERATIONS);
        } else if (stop.stall() != null && stalled(runs, history, stop.stall())) {
            return Optional.of(StopReason.STALL);
        }
        return Optional.empty();
    }

    /** The estimates take a fit and can only shorten a stall, so they are asked for last. */
    private boolean stalled(List<Stall.Run> runs, List<Evaluation> history, int limit) {
        if (study.multiObjective()) {
            return Stall.ofFront(study.stop(), runs, stallAfter, new FrontRuns(study, history).ranks())
                            .runs()
                    >= limit;
        }
        if (Stall.of(study.stop(), runs, stallAfter, Map.of()).runs() < limit) {
            return false;
        }
        Map<Integer, Double> estimates =
                BestRun.of(study, history).map(BestRun::estimates).orElse(Map.of());
        return Stall.of(study.stop(), runs, stallAfter, estimates).runs() >= limit;
    }

    /** A noisy fidelity meets a target by the model's estimate, and not by a lucky run. */
    private double value(Rank best, List<Evaluation> history) {
        return study.highest().noisy()
                ? BestRun.of(study, history)
                        .map(BestRun::estimate)
                        .map(estimate -> study.objective().minimized(estimate.mean()))
                        .orElse(Double.POSITIVE_INFINITY)
                : best.value();
    }
}
