package io.winnow.optimizer.kriging;

import org.jspecify.annotations.Nullable;

/**
 * How the values of one level scatter when a point is run again.
 *
 * @param variance null unless it is known
 */
public record Noise(boolean present, @Nullable Double variance) {
    public static final Noise NONE = new Noise(false, null);
}
