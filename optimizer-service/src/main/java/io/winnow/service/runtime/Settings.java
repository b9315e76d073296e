package io.winnow.service.runtime;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * @param folder for what is on its way into the database
 * @param port 0 for any free one
 * @param broker the URL that the coordinator connects to, and hands to workers
 * @param adminToken is made valid at start
 * @param lease how long a worker may be silent before its runs are given to others
 * @param retries how often an evaluation is tried again after the farm failed
 */
public record Settings(
        Path folder,
        String host,
        int port,
        Database database,
        String broker,
        String adminToken,
        Duration lease,
        int retries) {
    public static final String DEFAULT_LEASE = "60s";
    public static final int DEFAULT_RETRIES = 5;

    private static final Duration LONGEST_HEARTBEAT = Duration.ofSeconds(5);

    public Duration heartbeat() {
        return Collections.min(List.of(lease.dividedBy(5), LONGEST_HEARTBEAT));
    }

    @Override
    public String toString() {
        return "Settings[" + host + ":" + port + "]";
    }
}
