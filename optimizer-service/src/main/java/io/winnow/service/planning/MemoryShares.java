package io.winnow.service.planning;

import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.study.Footprint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The heap that long plans may hold. Each class of size has a share and a line of its own, so a plan never waits for a far
 * larger one. A share takes one plan however large, once the {@link HeapBudget} has room beside imports and reports.
 * It is not for several threads.
 */
final class MemoryShares<T> {
    /** A plan counts as at least this, which bounds the number of their threads. */
    private static final long LEAST_BYTES = 1L << 20;

    /** The shares of plans up to this size are small enough to lie outside the budget, so that those wait for no request. */
    private static final long MOST_UNBUDGETED = 8 * LEAST_BYTES;

    private final class Share {
        final long largest;
        final long room;
        final Map<T, Long> holders = new HashMap<>();
        final Deque<Map.Entry<T, Long>> line = new ArrayDeque<>();

        Share(long largest, long room) {
            this.largest = largest;
            this.room = room;
        }

        boolean take(T plan, long bytes) {
            long held = holders.values().stream().mapToLong(Long::longValue).sum();
            Optional<HeapBudget.Reservation> reservation = holders.isEmpty() || held + bytes <= room
                    ? budget.tryReserve(bytes <= MOST_UNBUDGETED ? 0 : bytes)
                    : Optional.empty();
            reservation.ifPresent(made -> {
                holders.put(plan, Math.max(LEAST_BYTES, bytes));
                reservations.put(plan, made);
            });
            return reservation.isPresent();
        }
    }

    private final HeapBudget budget;
    private final Map<T, HeapBudget.Reservation> reservations = new HashMap<>();
    private final List<Share> shares;

    MemoryShares(HeapBudget budget) {
        this.budget = budget;
        long heap = budget.heap();
        shares = List.of(
                new Share(LEAST_BYTES, 16 * LEAST_BYTES),
                new Share(MOST_UNBUDGETED, 32 * LEAST_BYTES),
                new Share(Footprint.MOST_LIGHT_BYTES, heap / 8),
                new Share(Long.MAX_VALUE, heap * 2 / 5));
    }

    private Share share(long bytes) {
        return shares.stream()
                .filter(share -> bytes <= share.largest)
                .findFirst()
                .orElseThrow();
    }

    /** Takes room if there is some, and no other plan is waiting for it. */
    boolean take(T plan, long bytes) {
        Share share = share(bytes);
        return share.line.isEmpty() && share.take(plan, bytes);
    }

    void await(T plan, long bytes) {
        share(bytes).line.add(Map.entry(plan, bytes));
    }

    /** Gives up the plan's room, or its place in the line. */
    void leave(T plan) {
        Optional.ofNullable(reservations.remove(plan)).ifPresent(HeapBudget.Reservation::close);
        for (Share share : shares) {
            if (share.holders.remove(plan) == null) {
                share.line.removeIf(waiting -> waiting.getKey().equals(plan));
            }
        }
    }

    /** Gives room to those that have waited longest, as far as it goes, and returns them. */
    List<T> admit() {
        List<T> admitted = new ArrayList<>();
        for (Share share : shares) {
            while (!share.line.isEmpty()
                    && share.take(
                            share.line.element().getKey(), share.line.element().getValue())) {
                admitted.add(share.line.remove().getKey());
            }
        }
        return admitted;
    }
}
