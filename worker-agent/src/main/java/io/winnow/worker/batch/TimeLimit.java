package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How long a study lets a job run.
 *
 * @param limit null if it leaves that to the scheduler
 */
record TimeLimit(@Nullable Duration limit) {
    private static final long TICKS = 100;
    private static final Duration SHORTEST_TICK = Duration.ofSeconds(1);
    private static final Duration LONGEST_TICK = Duration.ofMinutes(1);

    static TimeLimit of(Fidelity fidelity) {
        return new TimeLimit(Stream.of(
                        fidelity.timeout(),
                        requireNonNullElse(fidelity.resources(), Resources.NONE).time())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null));
    }

    /** How often the job notes its time on the shared disk, in whole seconds. */
    Duration tick() {
        long seconds = limit == null ? LONGEST_TICK.toSeconds() : limit.toSeconds() / TICKS;
        return Duration.ofSeconds(Math.max(SHORTEST_TICK.toSeconds(), Math.min(LONGEST_TICK.toSeconds(), seconds)));
    }

    /** The job's clock starts after the scheduler's and runs a little slow, so it gets two ticks and 2% of leeway. */
    boolean reachedAfter(Duration ran) {
        return limit != null && ran.plus(tick().multipliedBy(2)).compareTo(limit.minus(limit.dividedBy(50))) >= 0;
    }
}
