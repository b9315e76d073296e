package io.winnow.optimizer.strategy;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.budget.ProposalBuilder;
import java.util.List;

/** {@code random}, the baseline. It has no use for a low fidelity, so it spends nothing on one. */
public final class RandomSearch implements Strategy {
    @Override
    public Reasons propose(Iteration iteration) {
        ProposalBuilder proposals = iteration.proposals();
        iteration
                .sampler(iteration.random(iteration.number()))
                .any(iteration.settings().batch(), x -> proposals.admits(iteration.highest(), x))
                .forEach(x -> proposals.add(iteration.highest(), x));
        return Reasons.withoutModel(List.of());
    }
}
