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
final class Turns {
    static final int WINDOW = 32;

    private final Map<UUID, Long> lastTurn = new HashMap<>();
    private long turn;

    /** How many to publish from each lane. Each place goes to the study with the fewest in flight, then in rotation. */
    Map<Lane, Integer> share(List<Lane> lanes) {
        lastTurn.keySet().retainAll(lanes.stream().map(Lane::study).collect(Collectors.toSet()));
        Map<Lane, Integer> shares = new LinkedHashMap<>();
        Comparator<Lane> order = Comparator.<Lane>comparingInt(
                        lane -> lane.running() + lane.waiting() + shares.getOrDefault(lane, 0))
                .thenComparingLong(lane -> lastTurn.computeIfAbsent(lane.study(), arrived -> turn++));
        for (int free = WINDOW - lanes.stream().mapToInt(Lane::waiting).sum(); free > 0; free--) {
            Optional<Lane> next = lanes.stream()
                    .filter(lane -> shares.getOrDefault(lane, 0) < lane.room())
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
