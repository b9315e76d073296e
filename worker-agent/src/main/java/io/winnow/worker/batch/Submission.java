package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import io.winnow.model.text.Causes;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gets one job to the scheduler at most once. While the scheduler puts it off, it is offered again, ever more seldom. */
final class Submission {
    private static final int MOST_POLLS_BETWEEN = 8;

    private final Scheduler scheduler;
    private final String name;
    private final JobFolder folder;
    private final Resources resources;
    private int pollsBetween = 1;
    private int pollsLeft;
    private @Nullable String putOff;
    private @Nullable String refusal;

    Submission(Scheduler scheduler, String name, JobFolder folder, Fidelity fidelity) {
        this.scheduler = scheduler;
        this.name = name;
        this.folder = folder;
        Resources asked = requireNonNullElse(fidelity.resources(), Resources.NONE);
        this.resources = asked.time() == null ? asked.withTime(fidelity.timeout()) : asked;
        this.putOff = folder.isPutOff() ? "the scheduler has not taken its job yet" : null;
    }

    void offer() throws InterruptedException {
        putOff = null;
        try {
            // One at a time, so that a large batch does not flood the scheduler.
            synchronized (scheduler) {
                folder.putOff(false);
                try {
                    scheduler.submit(name, folder.script(), folder.path(), resources);
                } catch (Scheduler.Busy e) {
                    folder.putOff(true);
                    putOff = "the scheduler takes no job for now: " + Causes.of(e);
                }
            }
        } catch (IOException e) {
            refusal = "its job was not accepted: " + Causes.of(e);
        }
    }

    /** Call it after each poll that was answered. */
    void polled(boolean listed) throws IOException, InterruptedException {
        if (listed) {
            // A scheduler that is slow to answer may take a job that it seemed to refuse.
            refusal = null;
            if (putOff != null) {
                folder.putOff(false);
                putOff = null;
            }
        } else if (putOff != null && --pollsLeft <= 0) {
            pollsLeft = pollsBetween;
            pollsBetween = Math.min(MOST_POLLS_BETWEEN, 2 * pollsBetween);
            offer();
        }
    }

    /** Why the job waits to be offered again. */
    Optional<String> putOff() {
        return Optional.ofNullable(putOff);
    }

    /** Why it will not be, unless it shows in the next poll after all. */
    Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }
}
