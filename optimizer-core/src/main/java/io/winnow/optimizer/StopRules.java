package io.winnow.optimizer;

import static io.winnow.model.history.EvaluationState.ABANDONED;
import static io.winnow.model.history.EvaluationState.CANCELLED;
import static io.winnow.model.history.EvaluationState.FAILED;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import java.util.List;
import java.util.Optional;

/** Every stop rule that needs no clock. */
record StopRules(StudyDefinition study) {
    private static final int FIRST_FAILURES = 10;

    /** Whether the first runs of some fidelity have all ended badly. */
    boolean solverIsBroken(List<Evaluation> history) {
        for (Fidelity fidelity : study.fidelities()) {
            long failures = history.stream()
                    .filter(run -> run.fidelity().equals(fidelity.name()) && run.state() != CANCELLED)
                    .limit(FIRST_FAILURES)
                    .filter(run -> run.state() == FAILED || run.state() == ABANDONED)
                    .count();
            if (failures == FIRST_FAILURES) {
                return true;
            }
        }
        return false;
    }

    /** The rule that forbids the given iteration, for a history with nothing pending. */
    Optional<StopReason> met(List<Evaluation> history, int iteration) {
        Stop stop = study.stop();
        double best = Double.POSITIVE_INFINITY;
        int stalled = 0;
        for (Evaluation run : history) {
            if (run.fidelity().equals(study.highest().name()) && run.state() != CANCELLED && run.state() != ABANDONED) {
                double value = Observations.value(study.objective(), run).orElse(Double.POSITIVE_INFINITY);
                // The initial design is not trying to improve, so it cannot stall.
                stalled = value < best || run.iteration() == 0 ? 0 : stalled + 1;
                best = Math.min(best, value);
            }
        }
        Budget budget = new Budget(study, history, iteration);
        if (stop.target() != null && best <= study.objective().minimized(stop.target())) {
            return Optional.of(StopReason.TARGET);
        } else if (!budget.hasHighRunLeft()) {
            return Optional.of(StopReason.HIGH_FIDELITY_RUNS);
        } else if (!budget.paysForHighRun()) {
            return Optional.of(StopReason.COST);
        } else if (stop.iterations() != null && iteration > stop.iterations()) {
            return Optional.of(StopReason.ITERATIONS);
        } else if (stop.stall() != null && stalled >= stop.stall()) {
            return Optional.of(StopReason.STALL);
        }
        return Optional.empty();
    }
}
