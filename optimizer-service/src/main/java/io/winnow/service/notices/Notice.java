package io.winnow.service.notices;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.StopReason;
import io.winnow.service.study.StudyRow;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a study, as it stood then.
 *
 * @param id stays the same when the notice is sent again
 * @param reasons why it failed, or what it waits for
 */
record Notice(
        UUID id,
        Event event,
        Instant time,
        UUID study,
        String name,
        @Nullable String owner,
        String pool,
        StudyState state,
        @Nullable StopReason stopReason,
        List<String> reasons) {
    enum Event {
        ENDED,
        FAILED,
        STALLED
    }

    static Notice ofEnd(StudyRow study, Instant now) {
        String error = study.error();
        if (error != null) {
            return of(Event.FAILED, study, List.of(error), now);
        }
        return of(study.stopReason() == StopReason.STALL ? Event.STALLED : Event.ENDED, study, List.of(), now);
    }

    static Notice of(Event event, StudyRow study, List<String> reasons, Instant now) {
        return new Notice(
                UUID.randomUUID(),
                event,
                now,
                study.id(),
                study.definition().name(),
                study.owner(),
                study.pool(),
                study.state(),
                study.stopReason(),
                reasons);
    }
}
