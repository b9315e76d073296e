package io.winnow.optimizer.strategy;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.budget.ProposalBuilder;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.space.DesignSampler;
import java.util.List;
import java.util.Optional;

/** The designs that are still open to the highest fidelity. */
public record UntriedDesigns(OutputModels models, ProposalBuilder proposals, DesignSampler sampler) {
    /** Far finer than the rule for repeats, which would otherwise limit how closely an optimum can be located. */
    private static final double LEAST_MOVE = 1e-5;

    /** Whether a high-fidelity run may be made here, though it be very near an earlier one. */
    public boolean contains(double[] x) {
        Observations high = models.high();
        return !models.failures(models.top()).forbids(x)
                && (high.noisy() || Vectors.distance(x, high.samples().points()) > LEAST_MOVE)
                && proposals.admits(high.fidelity(), x);
    }

    /** A high-fidelity run for when the model has nothing new to offer. Empty if no design is left. */
    public Optional<Candidate> widestGap(Surrogate model, List<double[]> pending) {
        List<double[]> taken = models.high().tried();
        taken.addAll(models.low().failures());
        taken.addAll(pending);
        return sampler.gap(
                        taken,
                        x -> proposals.admits(models.high().fidelity(), x),
                        models.failures(models.top())::logChance)
                .map(x -> new Candidate(Reasons.Origin.GAP, null, x, model));
    }
}
