package io.winnow.worker.solver;

import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Process groups whose last run was brief, kept for the next. A new group takes four more programs to start, which is
 * most of the cost of a brief run.
 */
public final class ProcessGroupPool {
    private static final Duration BRIEF = Duration.ofSeconds(5);

    /** A spare may hold something that its last run left and that ignores SIGTERM, so it is not kept for long. */
    private static final Duration KEPT = Duration.ofSeconds(2);

    private record Spare(ProcessGroup group, long sinceNanos) {}

    private static final Deque<Spare> SPARES = new ConcurrentLinkedDeque<>();
    private static final AtomicBoolean SWEEP_DUE = new AtomicBoolean();

    private ProcessGroupPool() {}

    static ProcessGroup take() throws IOException {
        for (Spare spare = SPARES.poll(); spare != null; spare = SPARES.poll()) {
            if (spare.group().alive()) {
                return spare.group();
            }
            spare.group().close();
        }
        return new ProcessGroup();
    }

    static void giveBack(ProcessGroup group, int exit, Duration took) {
        if (exit == 0 && took.compareTo(BRIEF) < 0) {
            SPARES.push(new Spare(group, System.nanoTime()));
            sweepLater();
        } else {
            group.close();
        }
    }

    /** For the end of a command. Their watchdogs would close them too, but only after the command has returned. */
    public static void closeAll() {
        closeOlderThan(Duration.ZERO);
    }

    private static void sweepLater() {
        if (!SPARES.isEmpty() && !SWEEP_DUE.getAndSet(true)) {
            CompletableFuture.delayedExecutor(KEPT.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(ProcessGroupPool::sweep);
        }
    }

    private static void sweep() {
        closeOlderThan(KEPT);
        SWEEP_DUE.set(false);
        sweepLater();
    }

    /** Synchronized, so that a command does not end while a sweep is still closing a group. */
    private static synchronized void closeOlderThan(Duration age) {
        for (Spare spare : List.copyOf(SPARES)) {
            if (System.nanoTime() - spare.sinceNanos() >= age.toNanos() && SPARES.remove(spare)) {
                spare.group().close();
            }
        }
    }
}
