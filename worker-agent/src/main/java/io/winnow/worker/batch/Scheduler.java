package io.winnow.worker.batch;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that Winnow asks of a batch system. Jobs are known by the names that Winnow gives them. */
public interface Scheduler {

    enum State {
        QUEUED,
        /** It is queued, and will not start until somebody changes it or the cluster. */
        HELD,
        /** It has started, and its end is not yet known. A state that Winnow does not know counts as this. */
        RUNNING,
        /** The scheduler could not start it, and keeps it until it is cancelled. */
        ERROR,
        /** Its script ended of itself, with any exit code. */
        EXITED,
        OUT_OF_TIME,
        /** It was cancelled or pre-empted, or its node failed. */
        KILLED
    }

    /**
     * @param detail the state in the scheduler's own words
     * @param ran without the time for which it was queued or suspended; null to go by the job's own clock
     */
    record Status(
            String name,
            String id,
            State state,
            String detail,
            @Nullable Duration ran) {

        Status because(State now, String reason) {
            return new Status(name, id, now, detail + " (" + reason + ")", ran);
        }

        boolean waiting() {
            return state == State.QUEUED || state == State.HELD;
        }

        /** Whether there is something to cancel. */
        boolean live() {
            return waiting() || state == State.RUNNING || state == State.ERROR;
        }
    }

    /** The job was not taken, but may be later: the user has as many as the site allows, or the scheduler is away. */
    final class Busy extends IOException {
        private static final long serialVersionUID = 1;

        Busy(String message) {
            super(message);
        }
    }

    /**
     * Submits a job that the scheduler will not start a second time.
     *
     * @param script for {@code /bin/sh}. It takes no argument, may start in any folder, and exits with 0 or 1
     * @param folder the job's own, which its nodes see
     * @throws IOException with the scheduler's message. Unless it is {@link Busy}, the job may have been taken all the same
     */
    void submit(String name, Path script, Path folder, Resources resources) throws IOException, InterruptedException;

    /**
     * This user's jobs, in one call, with those that ended of late if the scheduler keeps them.
     *
     * @throws IOException if the answer may be incomplete, since a job that is missing is taken to have ended
     */
    List<Status> poll() throws IOException, InterruptedException;

    /** How a job ended that has left the polls without a good result, if the scheduler's accounts say so by now. */
    default Optional<Status> explain(String name) throws IOException, InterruptedException {
        return Optional.empty();
    }

    /** A job that has ended meanwhile is no fault. */
    void cancel(List<String> ids) throws IOException, InterruptedException;
}
