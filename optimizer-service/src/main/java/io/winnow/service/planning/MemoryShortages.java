package io.winnow.service.planning;

import io.winnow.model.text.Causes;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/**
 * Tells a plan that cannot fit from one that met another's shortage. The error strikes whichever thread allocates next, so
 * it says nothing of the cause.
 */
@Component
class MemoryShortages {
    static final int MOST_STRIKES = 3;
    static final Duration FIRST_REST = Duration.ofSeconds(2);
    static final Duration LONGEST_REST = Duration.ofMinutes(1);

    /** More than a coordinator holds at rest. */
    private static final long IDLE_BYTES = 150L << 20;

    /**
     * The heap just after a plan has given up its memory.
     *
     * @param used what the rest of the coordinator still holds
     * @param taken the most that the plan can have held
     */
    record Heap(long size, long used, long taken) {
        boolean blamesThePlan() {
            return used < Math.max(IDLE_BYTES, size / 4) && taken > (size - used) / 2;
        }
    }

    private record Shortage(int strikes, Duration rest, Instant until) {}

    private final Map<UUID, Shortage> shortages = new ConcurrentHashMap<>();
    private final InstantSource clock;

    MemoryShortages(InstantSource clock) {
        this.clock = clock;
    }

    /** Libraries wrap the error in exceptions of their own. */
    static boolean caused(Throwable thrown) {
        return Causes.find(thrown, OutOfMemoryError.class).isPresent();
    }

    /** All that this thread has ever allocated, or 0 if the JVM does not count it. */
    static long allocated() {
        return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                ? Math.max(0, threads.getCurrentThreadAllocatedBytes())
                : 0;
    }

    static Heap measure(long taken) {
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        return new Heap(runtime.maxMemory(), runtime.totalMemory() - runtime.freeMemory(), taken);
    }

    /** Gives the study a rest, longer each time, and says whether it is now clear that its plan cannot fit. */
    boolean cannotFit(UUID study, Heap heap) {
        Shortage last = shortages.get(study);
        int strikes = !heap.blamesThePlan() ? 0 : last == null ? 1 : last.strikes() + 1;
        if (strikes >= MOST_STRIKES) {
            forget(study);
            return true;
        }
        Duration longer = last == null ? FIRST_REST : last.rest().multipliedBy(4);
        Duration rest = longer.compareTo(LONGEST_REST) < 0 ? longer : LONGEST_REST;
        shortages.put(study, new Shortage(strikes, rest, clock.instant().plus(rest)));
        return false;
    }

    void forget(UUID study) {
        shortages.remove(study);
    }

    boolean rests(UUID study) {
        Shortage shortage = shortages.get(study);
        return shortage != null && clock.instant().isBefore(shortage.until());
    }

    List<UUID> resting() {
        return shortages.keySet().stream().filter(this::rests).toList();
    }
}
