package io.winnow.worker;

import io.winnow.worker.batch.Allocation;
import java.util.Set;
import java.util.function.Consumer;

/** Whether a worker takes jobs just now. Runs that have begun go on whatever it says. */
final class Admission {
    private final WorkFolder folder;
    private final long minFreeBytes;
    private final Allocation allocation;
    private final Consumer<String> alarm;
    private volatile boolean closed;
    private Set<String> outOfService = Set.of();
    private boolean cramped;

    Admission(WorkFolder folder, long minFreeBytes, Allocation allocation, Consumer<String> alarm) {
        this.allocation = allocation;
        this.folder = folder;
        this.minFreeBytes = minFreeBytes;
        this.alarm = alarm;
    }

    synchronized boolean accepting() {
        // The folder may have been deleted under the worker, which java.io.File gives as no space.
        boolean now = folder.runs().toFile().getUsableSpace() < minFreeBytes;
        if (now != cramped) {
            alarm.accept(
                    now
                            ? folder.runs() + " has less than " + (minFreeBytes >> 20)
                                    + " MiB free, so no job is taken."
                            : folder.runs() + " has room again.");
        }
        cramped = now;
        return !closed && !cramped && !allocation.ending();
    }

    synchronized boolean admits(String fidelity) {
        return accepting() && !outOfService.contains(fidelity);
    }

    synchronized void outOfService(Set<String> fidelities) {
        if (!fidelities.equals(outOfService)) {
            alarm.accept(
                    fidelities.isEmpty()
                            ? "Back in service."
                            : "Out of service for " + String.join(", ", fidelities)
                                    + ", as runs keep failing here. Their logs are in " + folder.runs());
        }
        outOfService = fidelities;
    }

    boolean closed() {
        return closed;
    }

    void close() {
        closed = true;
    }
}
