package io.winnow.optimizer.strategy;

import io.winnow.optimizer.Reasons;

/** Chooses the runs of one iteration. The stop rules are not its concern, and it cannot overspend. */
public interface Strategy {
    /** Offers runs to the iteration's proposals, and says why. It may offer none. */
    Reasons propose(Iteration iteration);
}
