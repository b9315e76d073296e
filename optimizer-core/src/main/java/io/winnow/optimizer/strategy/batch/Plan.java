package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.FilterThreshold;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a batch strategy would like to run.
 *
 * @param candidates each with its fate, in the order in which the budget should go to them
 * @param highIsDue whether a high-fidelity run must be added if the candidates have none
 */
record Plan(
        Surrogate model,
        List<Candidate> candidates,
        boolean highIsDue,
        @Nullable FilterThreshold threshold) {}
