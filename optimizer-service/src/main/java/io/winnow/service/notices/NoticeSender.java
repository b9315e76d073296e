package io.winnow.service.notices;

import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Causes;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import io.winnow.service.study.Studies;
import io.winnow.service.study.Summaries;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Empties the outbox into the webhook. It holds no transaction while it waits for the receiver. */
@Component
class NoticeSender {
    private static final Logger LOG = LoggerFactory.getLogger(NoticeSender.class);

    /** Bounds the time that stopping takes. The rest stay for another coordinator, or the next start. */
    private static final int MOST_AT_STOP = 3;

    private final NoticeOutbox outbox;
    private final Studies studies;
    private final Summaries summaries;
    private final @Nullable WebhookClient client;

    NoticeSender(NoticeOutbox outbox, Studies studies, Summaries summaries, Settings settings) {
        this.outbox = outbox;
        this.studies = studies;
        this.summaries = summaries;
        Webhook webhook = settings.webhook();
        this.client = webhook == null ? null : new WebhookClient(webhook.url());
    }

    /** One a second, which is the rate that Slack allows. */
    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        sendNext();
    }

    /** {@code winnow run} stops as soon as its study has ended. */
    @EventListener(ContextClosedEvent.class)
    void sendLast() {
        int sent = 0;
        while (sent < MOST_AT_STOP && sendNext()) {
            sent++;
        }
    }

    /** Whether one was delivered. Stopping waits here for a notice that is on its way. */
    private synchronized boolean sendNext() {
        if (client == null) {
            return false;
        }
        NoticeOutbox.Taken taken = outbox.take().orElse(null);
        if (taken == null) {
            return false;
        }
        Notice notice = taken.notice();
        Optional<String> failure;
        try {
            failure = client.post(ChatMessage.of(notice, summary(notice)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        boolean last = taken.tries() >= NoticeOutbox.MOST_TRIES;
        if (failure.isEmpty() || last) {
            outbox.remove(taken);
        }
        failure.ifPresent(cause -> LOG.warn(
                "The webhook did not take the notice of study {}: {}. {}",
                notice.study(),
                cause,
                last ? "It is given up." : "It will be sent again."));
        return failure.isEmpty();
    }

    /** Looked up only now, so that neither its time nor its failure can keep a study from ending. */
    private @Nullable StudySummary summary(Notice notice) {
        try {
            return studies.findById(notice.study()).map(summaries::of).orElse(null);
        } catch (RuntimeException e) {
            LOG.warn("The notice of study {} goes without its best design: {}", notice.study(), Causes.of(e));
            return null;
        }
    }
}
