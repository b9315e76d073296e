package io.winnow.optimizer.running;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** A place in a long loop where the caller of the optimizer may hold it back, or stop it. It changes no result. */
public final class Checkpoint {
    private static final ThreadLocal<Runnable> CHECK = ThreadLocal.withInitial(() -> () -> {});

    private Checkpoint() {}

    /** @throws CancellationException if the thread is interrupted, which it stays */
    public static void pass() {
        stopIfInterrupted(Thread.currentThread());
        CHECK.get().run();
    }

    /** @param check runs at each checkpoint of the work, on every thread that takes part. It may block, or throw */
    public static <T> T during(Runnable check, Supplier<T> work) {
        Runnable outer = CHECK.get();
        CHECK.set(check);
        try {
            return work.get();
        } finally {
            CHECK.set(outer);
        }
    }

    /** The checks of this thread, for another that helps it. */
    static Runnable forHelper() {
        Thread caller = Thread.currentThread();
        Runnable check = CHECK.get();
        return () -> {
            stopIfInterrupted(caller);
            check.run();
        };
    }

    private static void stopIfInterrupted(Thread thread) {
        if (thread.isInterrupted()) {
            throw new CancellationException("The optimizer was interrupted.");
        }
    }
}
