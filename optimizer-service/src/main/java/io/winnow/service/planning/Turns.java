package io.winnow.service.planning;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.text.Causes;
import io.winnow.optimizer.running.Checkpoint;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.study.Footprint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shares the cores and the heap among plans. A plan starts in one of a few places for quick ones. If it is heavy, or still
 * at work after {@link #QUICK_TICKS}, it leaves that place and becomes a long plan. Those need room in the
 * {@link MemoryShares}, and take turns on half of the cores. A study has one plan at a time, however often it is wanted.
 */
final class Turns implements AutoCloseable {
    static final int QUICK_TICKS = 10;

    private static final Logger LOG = LoggerFactory.getLogger(Turns.class);
    private static final int STUDIES_REMEMBERED = 10_000;

    /** A study of unknown size starts as if it were the smallest. If it turns out larger than this, it queues again. */
    private static final long SMALL_BYTES = 1L << 20;

    interface Work {
        void plan(UUID study, boolean urgent, Admission admission);
    }

    /** @param working false while it waits for room */
    record LongPlan(UUID study, Admission.Basis basis, boolean working, int ticks) {}

    private enum Stage {
        QUEUED,
        QUICK,
        AWAITING_ROOM,
        LONG
    }

    private final class Turn {
        final UUID study;
        final long arrival = ++arrivals;
        Stage stage = Stage.QUEUED;
        Gate gate = new Gate();
        boolean urgent;
        long bytes;
        int ticks;
        int ticksAtWork;
        long lastAtWork;
        Admission.@Nullable Basis basis;

        /** Where it goes when its thread gives it up unfinished. */
        @Nullable
        Stage next;

        Turn(UUID study) {
            this.study = study;
            bytes = sizes.getOrDefault(study, 0L);
        }
    }

    private final Work work;
    private final int quickPlaces;
    private final int longPlaces;
    private final MemoryShares<Turn> memory;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "planner"));

    /** The studies that are due for another look, and whether that is urgent. */
    private final Map<UUID, Boolean> wanted = new HashMap<>();

    private final Map<UUID, Long> sizes = new HashMap<>();
    private final Map<UUID, Turn> turns = new HashMap<>();
    private final Set<Turn> queuedByAge = new LinkedHashSet<>();
    private final NavigableSet<Turn> queuedBySize =
            new TreeSet<>(Comparator.<Turn>comparingLong(turn -> turn.bytes).thenComparingLong(turn -> turn.arrival));
    private final Set<Turn> quick = new HashSet<>();
    private long arrivals;
    private long starts;
    private long ticks;

    Turns(Work work, int cores, HeapBudget heap) {
        this.work = work;
        quickPlaces = Math.max(2, Math.min(8, cores / 2));
        longPlaces = Math.max(1, cores / 2);
        memory = new MemoryShares<>(heap);
    }

    synchronized void want(UUID study, boolean urgent) {
        wanted.merge(study, urgent, Boolean::logicalOr);
        if (!turns.containsKey(study)) {
            queue(new Turn(study));
            startWhatCan();
        }
    }

    private void queue(Turn turn) {
        turn.stage = Stage.QUEUED;
        turns.put(turn.study, turn);
        queuedByAge.add(turn);
        queuedBySize.add(turn);
    }

    /** The smallest and the oldest go by turns, so a small study never waits long, and none waits for ever. */
    private void startWhatCan() {
        if (threads.isShutdown()) {
            return;
        }
        memory.admit().forEach(turn -> start(turn, Stage.LONG));
        while (quick.size() < quickPlaces && !queuedByAge.isEmpty()) {
            Turn turn = ++starts % 2 == 0 ? queuedByAge.iterator().next() : queuedBySize.first();
            queuedByAge.remove(turn);
            queuedBySize.remove(turn);
            quick.add(turn);
            start(turn, Stage.QUICK);
        }
    }

    private void start(Turn turn, Stage stage) {
        turn.stage = stage;
        turn.next = null;
        turn.gate = new Gate();
        turn.urgent |= requireNonNullElse(wanted.remove(turn.study), false);
        try {
            threads.execute(() -> run(turn));
        } catch (OutOfMemoryError e) {
            LOG.warn("Study {} is left for the next sweep: {}", turn.study, Causes.of(e));
            vacate(turn);
            turns.remove(turn.study);
        }
    }

    private void run(Turn turn) {
        boolean stopped = false;
        try {
            Checkpoint.during(turn.gate::pass, () -> {
                work.plan(turn.study, turn.urgent, (basis, footprint) -> admits(turn, basis, footprint));
                return turn;
            });
        } catch (CancellationException e) {
            stopped = true;
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.warn("Study {} is left for the next sweep: {}", turn.study, Causes.of(e));
        } finally {
            end(turn, stopped);
        }
    }

    private synchronized boolean admits(Turn turn, Admission.Basis basis, Footprint footprint) {
        long expected = turn.bytes;
        turn.bytes = footprint.bytes();
        turn.basis = basis;
        if (sizes.size() >= STUDIES_REMEMBERED) {
            sizes.clear();
        }
        sizes.put(turn.study, turn.bytes);
        if (turn.stage == Stage.LONG) {
            // It may have gained results while it waited, but an import or an amendment makes it another plan.
            turn.next = turn.bytes > expected + expected / 4 ? Stage.AWAITING_ROOM : null;
        } else if (footprint.heavy()) {
            turn.next = lengthen(turn) ? null : Stage.AWAITING_ROOM;
            startWhatCan();
        } else if (expected == 0 && turn.bytes > SMALL_BYTES && !queuedByAge.isEmpty()) {
            turn.next = Stage.QUEUED;
        }
        return turn.next == null;
    }

    /** Makes a quick plan a long one, if there is room. It stands still until a tick gives it a core. */
    private boolean lengthen(Turn turn) {
        boolean room = memory.take(turn, turn.bytes);
        if (room) {
            quick.remove(turn);
            turn.stage = Stage.LONG;
            turn.gate.open(false);
        }
        return room;
    }

    private void vacate(Turn turn) {
        if (!quick.remove(turn)) {
            memory.leave(turn);
        }
    }

    private synchronized void end(Turn turn, boolean stopped) {
        vacate(turn);
        if (turn.next == Stage.QUEUED) {
            queue(turn);
        } else if (turn.next == Stage.AWAITING_ROOM || (stopped && turn.stage == Stage.QUICK)) {
            turn.stage = Stage.AWAITING_ROOM;
            memory.await(turn, turn.bytes);
        } else {
            finish(turn);
        }
        startWhatCan();
    }

    private void finish(Turn turn) {
        turns.remove(turn.study);
        if (wanted.containsKey(turn.study)) {
            queue(new Turn(turn.study));
        }
    }

    /** One step of time: quick plans age, and the cores for long plans are given out anew. */
    synchronized void tick() {
        ticks++;
        List<Turn> longOnes = new ArrayList<>();
        for (Turn turn : turns.values()) {
            if (turn.basis == null || turn.stage == Stage.QUEUED) {
                continue;
            }
            turn.ticks++;
            if (turn.stage == Stage.QUICK
                    && turn.next == null
                    && !turn.gate.stopped()
                    && ++turn.ticksAtWork >= QUICK_TICKS
                    && !lengthen(turn)) {
                turn.gate.stop();
            }
            if (turn.stage == Stage.LONG) {
                longOnes.add(turn);
            }
        }
        // Those that have had least go by turns with those that have stood longest.
        longOnes.sort(Comparator.comparingLong(turn -> ticks % 2 == 0 ? turn.ticksAtWork : turn.lastAtWork));
        for (int i = 0; i < longOnes.size(); i++) {
            Turn turn = longOnes.get(i);
            turn.gate.open(i < longPlaces);
            if (i < longPlaces) {
                turn.ticksAtWork++;
                turn.lastAtWork = ticks;
            }
        }
        startWhatCan();
    }

    synchronized List<LongPlan> longPlans() {
        List<LongPlan> plans = new ArrayList<>();
        for (Turn turn : turns.values()) {
            if (turn.basis != null && (turn.stage == Stage.LONG || turn.stage == Stage.AWAITING_ROOM)) {
                plans.add(new LongPlan(turn.study, turn.basis, turn.stage == Stage.LONG, turn.ticks));
            }
        }
        return plans;
    }

    /** Ends a plan whose study has changed, and has that study looked at afresh. */
    synchronized void stop(LongPlan plan) {
        Turn turn = turns.get(plan.study());
        if (turn == null || !plan.basis().equals(turn.basis)) {
            return;
        }
        wanted.put(turn.study, true);
        if (turn.stage == Stage.LONG) {
            turn.gate.stop();
        } else if (turn.stage == Stage.AWAITING_ROOM) {
            memory.leave(turn);
            finish(turn);
            startWhatCan();
        }
    }

    @Override
    public synchronized void close() {
        turns.values().forEach(turn -> turn.gate.stop());
        threads.shutdownNow();
    }
}
