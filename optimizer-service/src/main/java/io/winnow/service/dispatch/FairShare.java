package io.winnow.service.dispatch;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Shares out the window of one queue. Only so many jobs wait in the broker at a time, so a study that arrives behind a
 * large one waits for a window's worth of runs, not for the whole backlog.
 */
final class FairShare {
    static final int WINDOW = 32;

    private final Map<UUID, Long> lastTurn = new HashMap<>();
    private long turn;

    /** How many to publish from each backlog. Each place goes to the study with the fewest in flight, then in rotation. */
    Map<Backlog, Integer> share(List<Backlog> backlogs) {
        lastTurn.keySet().retainAll(backlogs.stream().map(Backlog::study).collect(Collectors.toSet()));
        Map<Backlog, Integer> shares = new LinkedHashMap<>();
        Comparator<Backlog> order = Comparator.<Backlog>comparingInt(
                        backlog -> backlog.running() + backlog.waiting() + shares.getOrDefault(backlog, 0))
                .thenComparingLong(backlog -> lastTurn.computeIfAbsent(backlog.study(), arrived -> turn++));
        for (int free = WINDOW - backlogs.stream().mapToInt(Backlog::waiting).sum(); free > 0; free--) {
            Optional<Backlog> next = backlogs.stream()
                    .filter(backlog -> shares.getOrDefault(backlog, 0) < backlog.room())
                    .min(order);
            if (next.isEmpty()) {
                break;
            }
            shares.merge(next.get(), 1, Integer::sum);
            lastTurn.put(next.get().study(), turn++);
        }
        return shares;
    }
}
