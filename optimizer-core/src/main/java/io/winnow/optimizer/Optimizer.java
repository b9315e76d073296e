package io.winnow.optimizer;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.PublicApi;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.budget.ProposalBuilder;
import io.winnow.optimizer.budget.StopRules;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.RandomSearch;
import io.winnow.optimizer.strategy.Strategy;
import io.winnow.optimizer.strategy.async.AsynchronousFilterGei;
import io.winnow.optimizer.strategy.batch.AugmentedEi;
import io.winnow.optimizer.strategy.batch.FilterGei;
import io.winnow.optimizer.strategy.batch.ParetoFilterGei;
import io.winnow.optimizer.strategy.batch.UnfilteredGei;
import io.winnow.optimizer.strategy.batch.VariableFidelityEi;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a study runs next. It keeps no state and may be shared between threads: on one machine, the same
 * study, history and previous reasons give the same decision to the last bit.
 *
 * <pre>{@code
 * Optimizer optimizer = Optimizer.of(study);
 * Reasons previous = null;
 * while (optimizer.next(history, previous) instanceof Decision.Propose batch) {
 *     history.addAll(run(batch));
 *     previous = batch.reasons();
 * }
 * }</pre>
 */
@PublicApi
public final class Optimizer {
    private final StudyDefinition study;

    private final StopRules rules;

    private Optimizer(StudyDefinition study, int stallAfter) {
        rules = new StopRules(study, stallAfter);
        this.study = study;
    }

    public static Optimizer of(StudyDefinition study) {
        return new Optimizer(study, 0);
    }

    /** For a study whose problem or best result was changed after so many evaluations. Those do not count towards a stall. */
    public Optimizer changedAfter(int evaluations) {
        return new Optimizer(study, evaluations);
    }

    /** The stop that the history has met, if any, with no run planned. Runs may still be pending. */
    public Optional<StopReason> stop(List<Evaluation> history) {
        int iteration = nextIteration(history);
        return brokenStart(history).isEmpty()
                ? stop(history, iteration, new ProposalBuilder(study, history, iteration))
                : Optional.of(StopReason.FAILURES);
    }

    private Optional<StopReason> stop(List<Evaluation> history, int iteration, ProposalBuilder proposals) {
        return rules.met(history, iteration)
                .or(() -> Optional.of(StopReason.EXHAUSTED).filter(reason -> proposals.exhausted()));
    }

    private static int nextIteration(List<Evaluation> history) {
        return history.stream()
                        .filter(evaluation -> evaluation.origin() == Evaluation.Origin.PROPOSED)
                        .mapToInt(Evaluation::iteration)
                        .max()
                        .orElse(-1)
                + 1;
    }

    /**
     * Applies every stop rule but {@code time}, which is the caller's.
     *
     * @param history every evaluation so far, in the order proposed
     * @param previous the reasons of the last iteration, or null before the first
     * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
     * @throws IllegalStateException if the constraints on inputs leave a continuous variable no room
     */
    public Decision next(List<Evaluation> history, @Nullable Reasons previous) {
        return next(history, previous, Map.of());
    }

    /**
     * The same, for a strategy that follows the farm. A batch strategy ignores it.
     *
     * @param freeSlots by fidelity, how many more runs could start now. One that has no run pending counts as at least 1
     */
    public Decision next(List<Evaluation> history, @Nullable Reasons previous, Map<String, Integer> freeSlots) {

        if (!brokenStart(history).isEmpty()) {
            return new Decision.Finish(StopReason.FAILURES);
        }
        if (!study.strategy().asynchronous() && awaited(history)) {
            return new Decision.Wait();
        }
        return decide(
                history,
                nextIteration(history),
                requireNonNullElse(previous, Reasons.withoutModel(List.of())),
                freeSlots);
    }

    private Decision decide(List<Evaluation> history, int iteration, Reasons previous, Map<String, Integer> freeSlots) {
        ProposalBuilder proposals = new ProposalBuilder(study, history, iteration);
        StopReason stop = stop(history, iteration, proposals).orElse(null);
        if (stop != null) {
            // Runs in flight are paid for, and may still improve on the best. Only a target that is met makes them
            // needless.
            return stop == StopReason.TARGET || !awaited(history) ? new Decision.Finish(stop) : new Decision.Wait();
        }
        proposals.addBaseline(study, history);
        if (iteration > 0 && !proposals.build().isEmpty()) {
            return new Decision.Propose(iteration, proposals.build(), Reasons.withoutModel(List.of()));
        }
        Reasons reasons = strategy().propose(new Iteration(study, history, iteration, previous, freeSlots, proposals));
        if (!proposals.build().isEmpty()) {
            return new Decision.Propose(iteration, proposals.build(), reasons);
        }
        if (iteration == 0) {
            // Earlier runs may leave nothing of the initial design, or nothing that the budget pays for.
            return decide(history, 1, previous, freeSlots);
        }
        if (awaited(history)) {
            return new Decision.Wait();
        }
        if (Double.isInfinite(proposals.space().size())) {
            throw new IllegalStateException("No further design was found that meets the constraints on inputs. "
                    + "If they leave a variable only one value, hold it there with equal bounds.");
        }
        return new Decision.Finish(StopReason.EXHAUSTED);
    }

    private Strategy strategy() {
        return switch (study.strategy().name()) {
            case FILTER_GEI -> study.multiObjective() ? new ParetoFilterGei() : new FilterGei();
            case FILTER_GEI_ASYNC -> new AsynchronousFilterGei();
            case GEI -> UnfilteredGei.ALL_ORDERS;
            case EI -> UnfilteredGei.FIRST_ORDER;
            case VF_EI -> new VariableFidelityEi();
            case AUGMENTED_EI -> new AugmentedEi();
            case RANDOM -> new RandomSearch();
        };
    }

    private static boolean awaited(List<Evaluation> history) {
        return history.stream().anyMatch(evaluation -> evaluation.state().pending());
    }

    /** The runs that end a study with {@link StopReason#FAILURES}: the first of a fidelity, if they all failed. */
    public List<Evaluation> brokenStart(List<Evaluation> history) {
        return rules.brokenStart(history);
    }
}
