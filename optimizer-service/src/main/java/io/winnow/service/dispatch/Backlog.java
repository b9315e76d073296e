package io.winnow.service.dispatch;

import java.util.UUID;

/**
 * The pending evaluations of one study at one fidelity.
 *
 * @param waiting published and not yet claimed
 * @param due could be published now
 */
record Backlog(String queue, UUID study, String fidelity, int parallel, int running, int waiting, int due) {
    /** How many more may be published. */
    int room() {
        return Math.min(due, parallel - running - waiting);
    }

    Backlog withDueAtMost(int most) {
        return new Backlog(queue, study, fidelity, parallel, running, waiting, Math.min(due, most));
    }
}
