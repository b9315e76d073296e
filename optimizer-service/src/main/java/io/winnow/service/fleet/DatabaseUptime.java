package io.winnow.service.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * Knows whether this coordinator could have heard a worker for a whole lease. After its own start, a pause or an outage
 * of the database it could not, and silence then says nothing about the worker.
 */
final class DatabaseUptime {
    static final long SWEEP_MILLIS = 500;

    private static final Duration SHORTEST_GAP = Duration.ofMillis(3 * SWEEP_MILLIS);

    private final Duration lease;
    private final Duration longestGap;
    private Instant last = Instant.EPOCH;
    private Instant since = Instant.EPOCH;

    DatabaseUptime(Duration lease) {
        this.lease = lease;
        this.longestGap = Collections.max(List.of(SHORTEST_GAP, lease.dividedBy(4)));
    }

    /** Notes that the database has just answered, and tells whether it has done so throughout a lease. */
    boolean observe(Instant now) {
        if (Duration.between(last, now).abs().compareTo(longestGap) > 0) {
            since = now;
        }
        last = now;
        return Duration.between(since, now).compareTo(lease) >= 0;
    }
}
