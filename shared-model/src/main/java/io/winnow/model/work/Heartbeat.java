package io.winnow.model.work;

import java.util.Set;
import java.util.UUID;

/**
 * @param attempts all that the worker is running or has yet to report
 * @param accepting whether it would take a job
 */
public record Heartbeat(Set<UUID> attempts, boolean accepting) {
    public Heartbeat {
        attempts = Set.copyOf(attempts);
    }

    /**
     * @param stop the attempts whose results are no longer wanted
     * @param outOfService the fidelities whose jobs it should leave to others
     */
    public record Reply(Set<UUID> stop, Set<String> outOfService) {}
}
