package io.winnow.optimizer.strategy.async;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.budget.Budget;
import io.winnow.optimizer.budget.ProposalBuilder;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Explanation;
import io.winnow.optimizer.strategy.InitialDesign;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** {@code filter-gei-async}. It proposes nothing if every free slot should stay idle. */
public final class AsynchronousFilterGei implements Strategy {
    @Override
    public Reasons propose(Iteration iteration) {
        if (iteration.number() == 0) {
            return InitialDesign.propose(iteration);
        }
        PendingRuns pending = new PendingRuns(iteration.study(), iteration.history());
        int[] free = freeSlots(iteration, pending);
        if (Arrays.stream(free).sum() == 0) {
            return Reasons.withoutModel(List.of());
        }
        long ended = iteration.history().stream()
                .filter(run -> !run.state().pending())
                .count();
        SplittableRandom random = iteration.random(1_000_003L * iteration.number() + ended);
        TrainingSet data = new TrainingSet(iteration.study(), iteration.history());
        List<String> warnings = new InitialDesign(iteration, iteration.sampler(random))
                .more(
                        data.fidelities(),
                        fidelity -> pending.at(fidelity).isEmpty() && !restsOnLower(data, pending, fidelity));
        Optional<OutputModels> fitted = warnings.isEmpty()
                ? OutputModels.fit(data, pending, iteration.previous(), iteration.number())
                : Optional.empty();
        return fitted.map(models -> fill(free, iteration, models, new SlotFiller(iteration, models, pending, random)))
                .orElseGet(() -> Reasons.withoutModel(warnings));
    }

    /** Whether it has a result, and lower fidelities can carry the models of its outputs. It then needs no second one. */
    private static boolean restsOnLower(TrainingSet data, PendingRuns pending, int fidelity) {
        return !data.fidelities().get(fidelity).runs().isEmpty()
                && data.study().requiredOutputs(data.study().fidelities().get(fidelity)).stream()
                        .allMatch(output -> IntStream.range(0, fidelity)
                                .anyMatch(lower ->
                                        data.study().fidelities().get(lower).gives(output)
                                                && (data.fidelities().get(lower).canBeModelled()
                                                        || !pending.at(lower).isEmpty())));
    }

    /** A fidelity with nothing pending may always queue one run, which shows that it needs a worker. */
    private static int[] freeSlots(Iteration iteration, PendingRuns pending) {
        List<Fidelity> fidelities = iteration.study().fidelities();
        return IntStream.range(0, fidelities.size())
                .map(fidelity -> Math.max(
                        pending.at(fidelity).isEmpty() ? 1 : 0,
                        iteration
                                .freeSlots()
                                .getOrDefault(fidelities.get(fidelity).name(), 0)))
                .toArray();
    }

    private static Reasons fill(int[] free, Iteration iteration, OutputModels models, SlotFiller filler) {
        ProposalBuilder proposals = iteration.proposals();
        Budget budget = proposals.budget();
        for (int level = 0; level <= models.top(); level++) {
            int fidelity = models.fidelity(level);
            for (int slot = 0; slot < free[fidelity] && budget.allows(fidelity); slot++) {
                Optional<Candidate> run = level < models.top()
                        ? filler.forLowSlot(level)
                        : filler.forHighSlot(!budget.lastIteration(), budget.highRunIsLast());
                if (run.isEmpty()) {
                    break;
                }
                if (!proposals.add(fidelity, run.get().x)) {
                    run.get().fate = Reasons.Fate.REPEAT;
                }
            }
        }
        return proposals.build().isEmpty()
                ? Reasons.withoutModel(List.of())
                : new Explanation(
                                models,
                                models.objective().kriging(),
                                filler.scopes().promising())
                        .reasons(
                                filler.candidates(),
                                null,
                                List.of(),
                                filler.scopes()
                                        .localModels()
                                        .orElse(iteration.previous().localModels()),
                                situation(iteration, models));
    }

    /** The best value is the one that the study showed: the model's estimate if the fidelity is noisy. */
    private static Reasons.Situation situation(Iteration iteration, OutputModels models) {
        StudyDefinition study = iteration.study();
        Ranking ranking = new Ranking(study);
        Observations high = models.high();
        DoubleStream values = high.noisy()
                ? high.feasibleValues(models.objective().kriging()).map(high.transform()::restore)
                : iteration.history().stream()
                        .filter(run -> run.fidelity().equals(study.highest().name())
                                && ranking.hasResult(run)
                                && ranking.feasible(run))
                        .mapToDouble(high.output()::of);
        OptionalDouble best = values.min();
        return new Reasons.Situation(
                best.isPresent() ? study.objective().minimized(best.getAsDouble()) : null,
                iteration.history().stream()
                        .filter(run -> run.state().pending())
                        .map(Evaluation::evaluation)
                        .toList());
    }
}
