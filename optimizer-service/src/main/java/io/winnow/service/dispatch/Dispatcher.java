package io.winnow.service.dispatch;

import com.rabbitmq.client.ShutdownSignalException;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.service.runtime.BrokerStatus;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.QueueChanged;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * Moves the outbox to the broker. One check covers every way to lose a message, from a crash between marking and
 * sending to a purged queue: a queue that is shorter than the database says is published again.
 */
@Component
class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration IDLE_ROUND = Duration.ofMillis(500);
    private static final Duration AUDIT_INTERVAL = Duration.ofSeconds(2);

    /** Lets the wake-ups of a busy farm gather into one round. */
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final Outbox outbox;
    private final InstantSource clock;
    private final Publisher publisher;
    private final BrokerStatus broker;
    private final Semaphore wakeUps = new Semaphore(0);
    private final Thread thread = new Thread(this::run, "dispatcher");
    private Instant audited = Instant.EPOCH;
    private volatile boolean troubled;

    Dispatcher(Outbox outbox, InstantSource clock, Settings settings, BrokerStatus broker, MeterRegistry meters) {
        meters.gauge(
                "winnow.publishing",
                this,
                dispatcher -> dispatcher.troubled || broker.trouble().isPresent() ? 0 : 1);
        this.broker = broker;
        this.outbox = outbox;
        this.clock = clock;
        this.publisher = new Publisher(Broker.address(settings.broker()), broker);
    }

    @TransactionalEventListener(QueueChanged.class)
    void wake() {
        wakeUps.release();
    }

    private void run() {
        try (publisher) {
            while (true) {
                wakeUps.drainPermits();
                round();
                Thread.sleep((troubled ? IDLE_ROUND : PAUSE).toMillis());
                boolean unused = wakeUps.tryAcquire(IDLE_ROUND.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void round() throws InterruptedException {
        try {
            // First, so that nothing is marked while the broker is away.
            publisher.awaitUnblocked();
            publisher.open();
            audit();
            Map<String, List<Job>> jobs = outbox.take();
            if (!jobs.isEmpty()) {
                publisher.publish(jobs);
            }
            if (troubled) {
                LOG.info("Publishing again");
            }
            if (!publisher.blocked()) {
                broker.working();
            }
            troubled = false;
        } catch (IOException | TimeoutException | ShutdownSignalException e) {
            if (!publisher.awaitUnblocked()) {
                broker.away(e instanceof TimeoutException ? "it does not answer" : Causes.of(e));
            }
            troubled = true;
            publisher.close();
        } catch (RuntimeException e) {
            if (!troubled) {
                LOG.warn("Cannot publish, and will keep trying: {}", Causes.of(e));
            }
            troubled = true;
            publisher.close();
        }
    }

    private void audit() throws IOException {
        // Younger jobs may still be on their way from another coordinator.
        Instant since = clock.instant().minus(AUDIT_INTERVAL);
        if (audited.isAfter(since)) {
            return;
        }
        audited = clock.instant();
        for (String queue : outbox.queuesWaiting(since)) {
            int lost = outbox.unmarkIfLost(queue, since, publisher.length(queue));
            if (lost > 0) {
                LOG.info("Queue {} is short, so {} jobs are published again", queue, lost);
            }
        }
    }

    @Override
    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void stop() {
        thread.interrupt();
        try {
            thread.join(AUDIT_INTERVAL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return thread.isAlive();
    }
}
