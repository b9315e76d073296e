package io.winnow.optimizer.running;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shares work with whichever helper threads are idle. Unlike a parallel stream it never waits for a thread that is busy with
 * another study, and its helpers obey the caller's {@link Checkpoint}s.
 */
public final class Parallel<T, R> {
    /** Each thread at work on a large model needs some of the heap to itself. */
    private static final long HEAP_PER_HELPER = 400L << 20;

    private static final int HELPERS = (int) Math.min(
            Runtime.getRuntime().availableProcessors() - 1, Runtime.getRuntime().maxMemory() / HEAP_PER_HELPER);

    private static final Executor IDLE_HELPERS = new ThreadPoolExecutor(
            0,
            Math.max(1, HELPERS),
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            task -> {
                Thread thread = new Thread(task, "optimizer-helper");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());

    private final List<T> items;
    private final Function<T, R> function;
    private final AtomicReferenceArray<R> results;
    private final AtomicInteger next = new AtomicInteger();

    /** It terminates when the last thread leaves, and so turns away a helper that comes too late. */
    private final Phaser atWork = new Phaser(1);

    private volatile @Nullable Throwable failure;

    private Parallel(List<T> items, Function<T, R> function) {
        this.items = items;
        this.function = function;
        results = new AtomicReferenceArray<>(items.size());
    }

    /** The results are in the order of the items. No helper is still at work when it returns or throws. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return new Parallel<>(items, function).run();
    }

    private List<R> run() {
        Runnable check = Checkpoint.forHelper();
        for (int i = 0; i < Math.min(HELPERS, items.size() - 1); i++) {
            IDLE_HELPERS.execute(() -> help(check));
        }
        work();
        atWork.awaitAdvance(atWork.arriveAndDeregister());
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> requireNonNull(results.get(i)))
                .toList();
    }

    private void help(Runnable check) {
        if (atWork.register() >= 0) {
            try {
                Checkpoint.during(check, this::work);
            } finally {
                atWork.arriveAndDeregister();
            }
        }
    }

    /** Says whether all is well so far. */
    private boolean work() {
        try {
            for (int i = next.getAndIncrement(); i < items.size() && failure == null; i = next.getAndIncrement()) {
                results.set(i, function.apply(items.get(i)));
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        return failure == null;
    }
}
