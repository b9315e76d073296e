package io.winnow.model.work;

import static java.util.Objects.requireNonNull;

import java.util.UUID;

/**
 * The message on a queue. It is an invitation to claim, so a lost, stale or doubled one does no harm.
 *
 * @param publication rises each time that the evaluation is published; only the latest can be claimed
 */
public record Job(UUID study, int evaluation, int publication) {
    public Job {
        requireNonNull(study, "study is missing");
    }
}
