package io.winnow.model.work;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * @param attempts all that the worker is running or has yet to report
 * @param accepting whether it would take a job
 * @param heldUp why some of the attempts cannot start as things are, such as a limit of the scheduler
 */
public record Heartbeat(
        Set<UUID> attempts,
        boolean accepting,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<UUID, String> heldUp) {
    public Heartbeat(Set<UUID> attempts, boolean accepting, @Nullable Map<UUID, String> heldUp) {
        this.attempts = Set.copyOf(attempts);
        this.accepting = accepting;
        this.heldUp = heldUp == null
                ? Map.of()
                : Map.copyOf(heldUp).entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                Map.Entry::getKey, reason -> Report.line(reason.getValue())));
    }

    public Heartbeat(Set<UUID> attempts, boolean accepting) {
        this(attempts, accepting, null);
    }

    /**
     * @param stop the attempts whose results are no longer wanted
     * @param outOfService the fidelities whose jobs it should leave to others
     * @param watched the attempts whose logs somebody is following
     */
    public record Reply(Set<UUID> stop, Set<String> outOfService, Set<UUID> watched) {
        public Reply(Set<UUID> stop, Set<String> outOfService, @Nullable Set<UUID> watched) {
            this.stop = stop;
            this.outOfService = outOfService;
            this.watched = requireNonNullElse(watched, Set.of());
        }
    }
}
