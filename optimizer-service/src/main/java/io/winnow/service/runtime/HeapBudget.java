package io.winnow.service.runtime;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.server.ResponseStatusException;

/**
 * Shares out the heap among the jobs that need much of it: imports, reports, plans and other fits. Each reserves the most
 * that it may take, and waits until that is free, so together they cannot run out of memory. A job that holds a
 * reservation must not wait for another.
 */
@Component
public class HeapBudget {
    /** A job of at most so much is not counted, since all threads together have room for one each. */
    private static final long NEGLIGIBLE = 1L << 20;

    /** The other request threads are needed for heartbeats and reports. */
    private static final int MOST_WAITING = 16;

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    /** The database ends a transaction that stands idle for twice as long. */
    private static final Duration PATIENCE_IN_TRANSACTION = Duration.ofSeconds(5);

    /** Closing it gives the memory back. */
    public final class Reservation implements AutoCloseable {
        private long bytes;

        private Reservation(long bytes) {
            this.bytes = bytes;
        }

        @Override
        public void close() {
            synchronized (HeapBudget.this) {
                reserved -= bytes;
                reservedByLarge -= bytes > spare ? bytes : 0;
                bytes = 0;
                HeapBudget.this.notifyAll();
            }
        }
    }

    private final long heap;
    private final long capacity;
    /** Beyond the capacity, and only for jobs that fit in it. So a small job does not wait for large ones. */
    private final long spare;

    private long reserved;
    private long reservedByLarge;
    private int waiting;

    public HeapBudget() {
        this(Runtime.getRuntime().maxMemory());
    }

    /** What is not shared out is for the coordinator itself, and for the garbage collector. */
    public HeapBudget(long heap) {
        this.heap = heap;
        capacity = heap / 3 * 2;
        spare = heap / 10;
    }

    public long heap() {
        return heap;
    }

    /** The bytes that large jobs may hold together. One that asks for more gets this, and so runs with no other. */
    public long capacity() {
        return capacity;
    }

    /** For a plan. Empty if so much is not free now, or if it is large and a request was first to wait. */
    public synchronized Optional<Reservation> tryReserve(long bytes) {
        return waiting > 0 && bytes > spare ? Optional.empty() : take(bytes);
    }

    private Optional<Reservation> take(long bytes) {
        long counted = bytes <= NEGLIGIBLE ? 0 : Math.min(bytes, capacity);
        long large = counted > spare ? counted : 0;
        if (reserved + counted > capacity + spare || reservedByLarge + large > capacity) {
            return Optional.empty();
        }
        reserved += counted;
        reservedByLarge += large;
        return Optional.of(new Reservation(counted));
    }

    /** For a request. It gets 503 if too many wait already, or if it waits too long. */
    public synchronized Reservation reserve(long bytes) {
        Duration patience =
                TransactionSynchronizationManager.isActualTransactionActive() ? PATIENCE_IN_TRANSACTION : PATIENCE;
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<Reservation> reservation = take(bytes);
        while (reservation.isEmpty()) {
            if (waiting >= MOST_WAITING || deadline - System.nanoTime() <= 0) {
                throw busy();
            }
            waiting++;
            try {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw busy();
            } finally {
                waiting--;
            }
            reservation = take(bytes);
        }
        return reservation.get();
    }

    private static ResponseStatusException busy() {
        return new ResponseStatusException(
                HttpStatus.SERVICE_UNAVAILABLE,
                "The coordinator's memory is taken by other large imports, reports or plans. Try again.");
    }
}
