package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.PublicApi;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a study ends: at the first of these rules that is met. A null rule does not apply.
 *
 * @param cost the budget, which counts each evaluation once and is never exceeded
 * @param target a value of the objective that is good enough, at the highest fidelity
 * @param iterations iterations after the initial design
 * @param highFidelityRuns evaluations of the highest fidelity, the initial design included
 * @param time time since the study was submitted
 * @param stall evaluations of the highest fidelity in a row with no improvement
 * @param tolerance in the objective's units: a smaller gain is no improvement
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@PublicApi
public record Stop(
        @Nullable Double cost,
        @Nullable Double target,
        @Nullable Integer iterations,
        @Nullable Integer highFidelityRuns,
        @Nullable Duration time,
        @Nullable Integer stall,
        @Nullable Double tolerance) {
    public Stop {
        new Checks()
                .positive("cost", cost)
                .finite("target", target)
                .that(iterations == null || iterations >= 0, "iterations", "must not be negative")
                .positive("highFidelityRuns", highFidelityRuns)
                .positive("time", time)
                .positive("stall", stall)
                .finite("tolerance", tolerance)
                .that(tolerance == null || !(tolerance < 0), "tolerance", "must not be negative")
                .that(
                        cost != null || iterations != null || highFidelityRuns != null || time != null,
                        "",
                        "is not sure to end, as a target may never be met and a study may never stall;"
                                + " give one of cost, iterations, highFidelityRuns or time")
                .orThrow();
    }

    /** With no tolerance. */
    public Stop(
            @Nullable Double cost,
            @Nullable Double target,
            @Nullable Integer iterations,
            @Nullable Integer highFidelityRuns,
            @Nullable Duration time,
            @Nullable Integer stall) {
        this(cost, target, iterations, highFidelityRuns, time, stall, null);
    }
}
