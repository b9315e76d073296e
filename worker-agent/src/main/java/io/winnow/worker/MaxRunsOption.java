package io.winnow.worker;

import io.winnow.client.command.BadInput;
import io.winnow.model.work.Registration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that makes fidelities share their slots. */
public final class MaxRunsOption {
    @Option(
            names = "--max-runs",
            paramLabel = "N",
            description =
                    "The most runs at once of all fidelities together, which then take turns. Default: no limit but the slots.")
    private @Nullable Integer maxRuns;

    /** Null if it was not given. */
    public @Nullable Integer value() {
        if (maxRuns != null && (maxRuns < 1 || maxRuns > Registration.MAX_SLOTS)) {
            throw new BadInput("--max-runs must be from 1 to " + Registration.MAX_SLOTS + ", not " + maxRuns + ".");
        }
        return maxRuns;
    }
}
