package io.winnow.worker;

import static java.util.Objects.requireNonNull;

import io.winnow.client.command.BadInput;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Durations;
import io.winnow.worker.batch.Allocation;
import io.winnow.worker.batch.Jobs;
import io.winnow.worker.batch.Scheduler;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a worker that runs under a scheduler, or submits to one. */
final class ClusterOptions {
    @Mixin
    private SchedulerOptions scheduler;

    @Option(
            names = "--poll",
            paramLabel = "DURATION",
            defaultValue = "10s",
            description = "How often to ask the scheduler about those jobs. Default: ${DEFAULT-VALUE}.")
    private String poll;

    @Option(
            names = "--disk-lag",
            paramLabel = "DURATION",
            defaultValue = "70s",
            description = "How long a file that a job wrote may take to show here. Default: ${DEFAULT-VALUE}.")
    private String diskLag;

    @Option(
            names = "--time-limit",
            paramLabel = "DURATION",
            description =
                    "End by then, and take no run that will not fit. Default: the end of the Slurm allocation, if any.")
    private @Nullable String timeLimit;

    @Option(names = "--idle", paramLabel = "DURATION", description = "End after so long without a run.")
    private @Nullable String idle;

    /** Asks the scheduler once, so that a missing or broken one shows before any job is claimed. */
    Jobs.@Nullable Settings jobs() throws IOException, InterruptedException {
        Scheduler chosen = scheduler.scheduler();
        if (chosen == null) {
            return null;
        }
        Duration pause = requireNonNull(duration("--poll", poll));
        Duration lag = requireNonNull(duration("--disk-lag", diskLag));
        try {
            chosen.poll();
        } catch (IOException e) {
            throw new IOException("--scheduler " + scheduler.name() + " does not work here: " + e.getMessage());
        }
        return new Jobs.Settings(chosen, pause, lag);
    }

    Lifetime lifetime(Consumer<String> log) throws InterruptedException {
        Duration limit = duration("--time-limit", timeLimit);
        if (limit != null && scheduler.name() != null) {
            throw new BadInput("--time-limit has no meaning with --scheduler, whose jobs outlive the worker.");
        }
        return Lifetime.of(
                limit == null && scheduler.name() == null ? allocation(log) : limit, duration("--idle", idle));
    }

    private static @Nullable Duration allocation(Consumer<String> log) throws InterruptedException {
        try {
            Optional<Duration> left = new Allocation(System.getenv()).timeLeft();
            left.ifPresent(time -> log.accept("The allocation ends in " + Durations.format(time) + "."));
            return left.orElse(null);
        } catch (IOException e) {
            log.accept("The end of the allocation is not known, so give --time-limit: " + Causes.of(e));
            return null;
        }
    }

    private static @Nullable Duration duration(String flag, @Nullable String text) {
        Duration duration = text == null ? null : BadInput.check(flag, () -> Durations.parse(text));
        if (duration != null && duration.isZero()) {
            throw new BadInput(flag + " must be longer than zero.");
        }
        return duration;
    }
}
