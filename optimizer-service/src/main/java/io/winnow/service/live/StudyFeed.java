package io.winnow.service.live;

import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudySummary;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.study.Summaries;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The summary and the evaluations of one study. */
final class StudyFeed implements Feed {
    /** An evaluation's end is stamped before its transaction commits, by at most about this much. */
    private static final Duration COMMIT_DELAY = Duration.ofSeconds(15);

    private final UUID id;
    private final Studies studies;
    private final Summaries summaries;
    private final Evaluations evaluations;
    private final InstantSource clock;
    private Instant polled;
    private Set<EvaluationInfo> sent = Set.of();
    private volatile @Nullable StudySummary summary;

    StudyFeed(UUID id, Studies studies, Summaries summaries, Evaluations evaluations, InstantSource clock) {
        this.id = id;
        this.studies = studies;
        this.summaries = summaries;
        this.evaluations = evaluations;
        this.clock = clock;
        this.polled = clock.instant();
    }

    @Override
    public void greet(Subscriber subscriber) {
        subscriber.send("summary", summaries.of(studies.require(id)));
        // What it was just sent may differ from the last poll and the next, even if those two agree.
        summary = null;
    }

    @Override
    public void poll(List<Subscriber> subscribers) {
        StudyRow study = studies.findById(id).orElse(null);
        if (study == null) {
            subscribers.forEach(Subscriber::close);
            return;
        }
        Instant now = clock.instant();
        List<EvaluationInfo> recent = evaluations.pendingOrChangedSince(id, polled.minus(COMMIT_DELAY)).stream()
                .map(EvaluationRow::info)
                .toList();
        List<EvaluationInfo> changed =
                recent.stream().filter(evaluation -> !sent.contains(evaluation)).toList();
        StudySummary current = summaries.of(study);
        for (Subscriber subscriber : subscribers) {
            if (!changed.isEmpty()) {
                subscriber.send("evaluations", changed);
            }
            if (!current.equals(summary)) {
                subscriber.send("summary", current);
            }
        }
        polled = now;
        sent = Set.copyOf(recent);
        summary = current;
    }
}
