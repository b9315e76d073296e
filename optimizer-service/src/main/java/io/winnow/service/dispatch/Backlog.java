package io.winnow.service.dispatch;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * The pending evaluations of one study at one fidelity.
 *
 * @param owner empty for the studies that have none, which count as one owner's
 * @param waiting published and not yet claimed
 * @param due could be published now
 * @param lastTurn that of its latest run to start, or 0 if none has
 * @param since when the oldest of its queued runs became due
 * @param passedOn whether a worker has just left one of its jobs to others
 * @param moving whether one of its runs has only just started
 */
record Backlog(
        String queue,
        UUID study,
        String fidelity,
        String owner,
        int priority,
        int parallel,
        int running,
        List<Waiting> waiting,
        int due,
        long lastTurn,
        Instant since,
        boolean passedOn,
        boolean moving) {
    /** @param evaluation the id of its row */
    record Waiting(long evaluation, long turn) {}

    /** How many more could start, whether they are published or not. */
    int ready() {
        return Math.min(waiting.size() + due, parallel - running);
    }

    /** How many more may be published. */
    int room() {
        return ready() - waiting.size();
    }

    Backlog withDueAtMost(int most) {
        return new Backlog(
                queue,
                study,
                fidelity,
                owner,
                priority,
                parallel,
                running,
                waiting,
                Math.min(due, most),
                lastTurn,
                since,
                passedOn,
                moving);
    }
}
