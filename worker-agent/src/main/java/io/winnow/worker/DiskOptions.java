package io.winnow.worker;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Sizes;
import io.winnow.model.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs solvers in a work folder. */
public final class DiskOptions {
    @Option(
            names = "--keep",
            paramLabel = "DURATION",
            defaultValue = "30d",
            description = "How long a run's folder is kept after its result was delivered. Default: ${DEFAULT-VALUE}.")
    private String keep;

    @Option(
            names = "--min-free",
            paramLabel = "SIZE",
            defaultValue = "100M",
            description = "Take no job while the work disk has less free. Default: ${DEFAULT-VALUE}.")
    private String minFree;

    public Worker.Settings settings(String pool, Map<String, Integer> slots, @Nullable Integer maxRuns, Path work) {
        Duration retention = BadInput.check("--keep", () -> Durations.parse(keep));
        long reserve = BadInput.check("--min-free", () -> Sizes.bytes(minFree));
        return BadInput.check("--pool", () -> new Worker.Settings(pool, slots, maxRuns, work, retention, reserve));
    }
}
