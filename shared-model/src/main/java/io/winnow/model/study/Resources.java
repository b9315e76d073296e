package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.PublicApi;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a scheduler is asked for, when a run is a job of its own. What is null is left to the scheduler.
 *
 * @param partition or several, with commas between
 * @param time the job's limit
 * @param memory for each node: a whole number with K, M, G or T
 * @param gpus for each node
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@PublicApi
public record Resources(
        @Nullable String partition,
        @Nullable Integer nodes,
        @Nullable Integer tasks,
        @Nullable Integer cpusPerTask,
        @Nullable Duration time,
        @Nullable String memory,
        @Nullable Integer gpus) {
    public static final Resources NONE = new Resources(null, null, null, null, null, null);

    public Resources {
        new Checks()
                .that(
                        partition == null || partition.matches("\\w[\\w.,-]{0,199}"),
                        "partition",
                        "must be a name of letters, digits, dots, hyphens and underscores, or several with commas between")
                .positive("nodes", nodes)
                .positive("tasks", tasks)
                .positive("cpusPerTask", cpusPerTask)
                .positive("gpus", gpus)
                .positive("time", time)
                .that(
                        memory == null || memory.matches("(?i)[1-9]\\d{0,8}[KMGT]B?"),
                        "memory",
                        "must be a whole number with a unit, such as 500M or 64G")
                .orThrow();
    }

    /** With no GPUs. */
    public Resources(
            @Nullable String partition,
            @Nullable Integer nodes,
            @Nullable Integer tasks,
            @Nullable Integer cpusPerTask,
            @Nullable Duration time,
            @Nullable String memory) {
        this(partition, nodes, tasks, cpusPerTask, time, memory, null);
    }

    public Resources withTime(@Nullable Duration limit) {
        return new Resources(partition, nodes, tasks, cpusPerTask, limit, memory, gpus);
    }
}
