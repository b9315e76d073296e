package io.winnow.cli.hosting;

import io.winnow.client.command.BadInput;
import io.winnow.model.text.Durations;
import io.winnow.service.runtime.Settings;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The flags of every command that hosts a coordinator. */
public final class HostOptions {
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(2);

    @Option(
            names = "--lease",
            paramLabel = "DURATION",
            defaultValue = Settings.DEFAULT_LEASE,
            description =
                    "How long a worker may be silent before its runs are started elsewhere. Default: ${DEFAULT-VALUE}.")
    private String lease;

    @Option(
            names = "--retries",
            paramLabel = "N",
            defaultValue = "" + Settings.DEFAULT_RETRIES,
            description = "How often to try an evaluation again after the farm failed. Default: ${DEFAULT-VALUE}.")
    private int retries;

    Duration lease() {
        Duration duration = BadInput.check("--lease", () -> Durations.parse(lease));
        if (duration.compareTo(SHORTEST_LEASE) < 0) {
            throw new BadInput("--lease must be at least " + Durations.format(SHORTEST_LEASE) + ".");
        }
        return duration;
    }

    int retries() {
        if (retries < 0) {
            throw new BadInput("--retries must not be negative.");
        }
        return retries;
    }
}
