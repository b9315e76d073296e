package io.winnow.worker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A worker's free slots, for each fidelity and in all. Fidelities that share slots take turns at them. */
final class FreeSlots {
    private final Map<String, Integer> free;
    /** The fidelity that has gone longest without a slot is first. */
    private final List<String> turns;

    private int total;

    /** @param maxRuns null if the fidelities share no slots */
    FreeSlots(Map<String, Integer> slots, @Nullable Integer maxRuns) {
        free = new HashMap<>(slots);
        turns = new ArrayList<>(slots.keySet());
        total = maxRuns == null ? Integer.MAX_VALUE : maxRuns;
    }

    synchronized boolean any(String fidelity) {
        return total > 0 && free.getOrDefault(fidelity, 0) > 0;
    }

    /** Whether one is free, after waiting at most so long. */
    synchronized boolean await(String fidelity, long millis) throws InterruptedException {
        long deadline = System.nanoTime() / 1_000_000 + millis;
        for (long left = millis; left > 0 && !any(fidelity); left = deadline - System.nanoTime() / 1_000_000) {
            wait(left);
        }
        return any(fidelity);
    }

    /** The fidelities whose jobs, if they have any, come before this one's. None while there are slots for all of them. */
    synchronized List<String> ahead(String fidelity) {
        List<String> ahead = turns.stream()
                .takeWhile(other -> !other.equals(fidelity))
                .filter(this::any)
                .toList();
        return total > ahead.size() ? List.of() : ahead;
    }

    synchronized boolean tryTake(String fidelity) {
        boolean any = any(fidelity);
        if (any) {
            take(fidelity);
        }
        return any;
    }

    /** For a run that is already under way, which may leave fewer than none. */
    synchronized void take(String fidelity) {
        free.merge(fidelity, -1, Integer::sum);
        total--;
        turns.remove(fidelity);
        turns.add(fidelity);
    }

    synchronized void release(String fidelity) {
        free.merge(fidelity, 1, Integer::sum);
        total++;
        notifyAll();
    }
}
