package io.winnow.service.planning;

import java.util.concurrent.CancellationException;

/** Holds back or stops the threads of one plan, at the optimizer's checkpoints. */
final class Gate {
    private volatile boolean open = true;
    private volatile boolean stopped;

    /** @throws CancellationException once the plan is stopped */
    void pass() {
        if (!open) {
            awaitOpening();
        }
        if (stopped) {
            throw new CancellationException("The plan was stopped.");
        }
    }

    private synchronized void awaitOpening() {
        try {
            while (!open && !stopped) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop();
        }
    }

    synchronized void open(boolean open) {
        this.open = open;
        notifyAll();
    }

    synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    boolean stopped() {
        return stopped;
    }
}
