package io.winnow.optimizer.kriging;

import java.util.Optional;

/**
 * Where a fit begins to climb.
 *
 * @param earlier the last fit, if there was one
 * @param afresh whether it also begins at the prior's centre, which takes several times as long. With no earlier fit it does
 *     so in any case, and this adds longer and shorter length scales
 */
public record Starts(Optional<Hyperparameters> earlier, boolean afresh) {
    public static final Starts COLD = new Starts(Optional.empty(), true);
}
