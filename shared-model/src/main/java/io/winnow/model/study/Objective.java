package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * An output to optimize.
 *
 * @param threshold with several objectives, a design that is worse than this is of no interest
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@PublicApi
public record Objective(String name, Goal goal, @Nullable Double threshold) {
    public enum Goal {
        MINIMIZE,
        MAXIMIZE
    }

    public Objective {
        new Checks().shellName("name", name).finite("threshold", threshold).orThrow();
    }

    /** One with no threshold. */
    public Objective(String name, Goal goal) {
        this(name, goal, null);
    }

    /** The value with its sign set so that smaller is better. Applying it twice gives the value back. */
    public double minimized(double value) {
        return goal == Goal.MINIMIZE ? value : -value;
    }
}
