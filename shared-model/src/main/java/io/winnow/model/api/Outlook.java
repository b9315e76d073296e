package io.winnow.model.api;

import io.winnow.model.history.StopReason;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a study's runs have cost, whether more are worth it, and when it will end.
 *
 * @param costs by fidelity, lowest first
 * @param lastGain null until the highest fidelity has a result
 * @param expectedGain of one more run of that fidelity, in the objective's units, at the latest iteration. With
 *     several objectives it is a hypervolume
 * @param finishUnknown why a study that has not ended has no finish
 */
public record Outlook(
        Map<String, Cost> costs,
        @Nullable LastGain lastGain,
        @Nullable Double expectedGain,
        @Nullable Finish finish,
        @Nullable String finishUnknown) {
    /**
     * A ratio is the cost of a run over that of a run of the highest fidelity.
     *
     * @param runs the successful ones that were timed with today's solver and resources
     * @param seconds their mean solver time
     * @param measuredRatio of seconds times cores
     */
    public record Cost(
            int runs,
            @Nullable Double seconds,
            long cores,
            double statedRatio,
            @Nullable Double measuredRatio) {}

    /** @param runsSince those that count towards a stall */
    public record LastGain(int evaluation, int runsSince) {}

    /** @param rule the one that is met then. A target or a stall may come sooner */
    public record Finish(Instant time, StopReason rule) {}
}
