package io.winnow.system.harness;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A scheduler of one node, as its administrator sees it. It has 16 cores, a default queue, and one named cfd. */
public interface BatchCluster extends AutoCloseable {
    enum State {
        QUEUED,
        RUNNING,
        COMPLETED,
        FAILED,
        CANCELLED
    }

    record Job(String id, String name, State state) {
        public boolean live() {
            return state == State.QUEUED || state == State.RUNNING;
        }
    }

    /** One that can limit the jobs that a user has submitted. Slurm needs a database for that. */
    interface Limited extends BatchCluster {
        void allowsOnlyOneJob(boolean limited) throws IOException, InterruptedException;
    }

    /** With which its commands find it. */
    Map<String, String> environment();

    /** All that it has taken, by its own records. */
    List<Job> jobs() throws IOException, InterruptedException;

    /** What a running job asked for, in the scheduler's words. */
    String request(String id) throws IOException, InterruptedException;

    void cancel(String id) throws IOException, InterruptedException;

    /** Whether the queue cfd starts the jobs that it takes. */
    void startsJobs(boolean starts) throws IOException, InterruptedException;

    @Override
    void close() throws IOException;
}
