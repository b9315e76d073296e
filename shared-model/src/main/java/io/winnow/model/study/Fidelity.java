package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way to evaluate a design.
 *
 * @param cost what one run counts against {@link Stop#cost()}
 * @param timeout how long a run may take; no limit when null
 * @param parallel the most runs in flight at once; no limit when null
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Fidelity(
        String name,
        double cost,
        String command,
        @Nullable Duration timeout,
        @Nullable Integer parallel) {
    /** The form of a fidelity's name and of a pool's, which together name a queue. */
    public static final Pattern QUEUE_NAME = Pattern.compile("[a-z0-9-]{1,64}");

    public Fidelity {
        new Checks()
                .queueName("name", name)
                .positive("cost", cost)
                .that(!command.isBlank(), "command", "must not be empty")
                .that(command.indexOf('\0') < 0, "command", "must not hold a NUL character")
                .positive("timeout", timeout)
                .positive("parallel", parallel)
                .orThrow();
    }
}
