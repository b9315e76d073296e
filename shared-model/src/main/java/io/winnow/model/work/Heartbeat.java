package io.winnow.model.work;

import java.util.Set;
import java.util.UUID;

/** @param attempts all that the worker is running or has yet to report */
public record Heartbeat(Set<UUID> attempts) {
    public Heartbeat {
        attempts = Set.copyOf(attempts);
    }

    /** @param stop the attempts whose results are no longer wanted */
    public record Reply(Set<UUID> stop) {}
}
