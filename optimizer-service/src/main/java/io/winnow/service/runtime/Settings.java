package io.winnow.service.runtime;

import io.winnow.model.api.Role;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * @param folder for what is on its way into the database
 * @param broker the URL that the coordinator connects to
 * @param workerBroker the URL that it hands to workers
 * @param firstTokens are made valid at start, unless they have been revoked
 * @param lease how long a worker may be silent before its runs are given to others
 * @param retries how often an evaluation is tried again after the farm failed
 * @param webhook null if nobody is to be told of studies that end or stall
 */
public record Settings(
        Path folder,
        Listener listener,
        Database database,
        String broker,
        String workerBroker,
        Map<Role, String> firstTokens,
        Duration lease,
        int retries,
        @Nullable Webhook webhook) {
    public static final String DEFAULT_LEASE = "60s";
    public static final int DEFAULT_RETRIES = 5;

    private static final Duration LONGEST_HEARTBEAT = Duration.ofSeconds(5);

    /** A lease outlasts a heartbeat's wait for two coordinators that hang. */
    public Duration heartbeat() {
        return Collections.min(List.of(lease.dividedBy(6), LONGEST_HEARTBEAT));
    }

    /** Where files wait on their way into the database. */
    public Path uploads() {
        return folder.toAbsolutePath().resolve("tomcat");
    }

    @Override
    public String toString() {
        return "Settings[" + listener + "]";
    }
}
