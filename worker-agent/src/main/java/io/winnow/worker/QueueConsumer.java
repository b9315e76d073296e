package io.winnow.worker;

import static java.util.Objects.requireNonNull;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Delivery;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Takes the jobs of one queue. It is subscribed only while a slot is free and the worker admits such jobs. */
final class QueueConsumer implements Runnable {
    private static final long LOOK_MILLIS = 250;
    private static final long RECONNECT_MILLIS = 1000;
    private static final long TURN_MILLIS = 10;

    /** Claims a job and starts it. False if there was nothing to start, in which case the slot is not touched. */
    @FunctionalInterface
    interface Taker {
        boolean take(Job job, Runnable freeSlot) throws InterruptedException;
    }

    private final String pool;
    private final String queue;
    private final String fidelity;
    private final FreeSlots free;
    private final Admission admission;
    private final BrokerLink broker;
    private final Taker taker;
    private final Consumer<String> log;
    private String trouble = "";

    QueueConsumer(
            Worker.Settings settings,
            String fidelity,
            FreeSlots free,
            Admission admission,
            BrokerLink broker,
            Taker taker,
            Consumer<String> log) {
        this.pool = settings.pool();
        this.queue = Broker.queue(settings.pool(), fidelity);
        this.fidelity = fidelity;
        this.free = free;
        this.admission = admission;
        this.broker = broker;
        this.taker = taker;
        this.log = log;
    }

    @Override
    public void run() {
        try {
            while (!admission.closed()) {
                try {
                    while (admission.admits(fidelity)) {
                        serve(broker.openChannel());
                    }
                } catch (IOException | RuntimeException e) {
                    if (!admission.closed() && !Causes.of(e).equals(trouble)) {
                        trouble = Causes.of(e);
                        log.accept("Cannot take jobs from " + queue + ": " + trouble + ". Runs go on; trying again.");
                    }
                }
                Thread.sleep(admission.closed() ? 0 : RECONNECT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Closing the channel gives back a message that was delivered and not taken. */
    private void serve(Channel channel) throws IOException, InterruptedException {
        try {
            Broker.declare(channel, queue);
            channel.basicQos(1);
            if (!trouble.isEmpty()) {
                trouble = "";
                log.accept("Taking jobs from " + queue + " again.");
            }
            while (admission.admits(fidelity)) {
                if (free.await(fidelity, LOOK_MILLIS)) {
                    if (anothersTurn(channel)) {
                        Thread.sleep(TURN_MILLIS);
                    } else if (!takeUntilFull(channel)) {
                        return;
                    }
                }
            }
        } finally {
            channel.abort();
        }
    }

    private boolean anothersTurn(Channel channel) throws IOException {
        for (String other : free.ahead(fidelity)) {
            if (admission.admits(other) && Broker.declare(channel, Broker.queue(pool, other)) > 0) {
                return true;
            }
        }
        return false;
    }

    /** False if it stopped early, because the worker no longer admits such jobs, or another fidelity took the slot. */
    private boolean takeUntilFull(Channel channel) throws IOException, InterruptedException {
        BlockingQueue<Delivery> inbox = new LinkedBlockingQueue<>();
        AtomicBoolean deleted = new AtomicBoolean();
        String subscription =
                channel.basicConsume(queue, false, (tag, message) -> inbox.add(message), tag -> deleted.set(true));
        for (boolean full = false; !full; ) {
            Delivery message = inbox.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            if (deleted.get() || !channel.isOpen()) {
                throw new IOException(deleted.get() ? "the queue was deleted" : "the broker closed the connection");
            }
            if (!admission.admits(fidelity) || !(message == null ? free.any(fidelity) : free.tryTake(fidelity))) {
                return false;
            }
            if (message != null) {
                take(message.getBody());
                full = !free.any(fidelity) || anothersTurn(channel);
                if (full) {
                    // Before the ack, which would bring a message that no slot is free for.
                    channel.basicCancel(subscription);
                }
                channel.basicAck(message.getEnvelope().getDeliveryTag(), false);
            }
        }
        return true;
    }

    /** Uses the slot that has been taken for it, or gives that back. */
    private void take(byte[] body) throws InterruptedException {
        Job job;
        try {
            job = requireNonNull(Json.MAPPER.readValue(body, Job.class));
        } catch (RuntimeException e) {
            free.release(fidelity);
            log.accept("Dropped a message on " + queue + " that is not a job.");
            return;
        }
        boolean started = false;
        try {
            started = taker.take(job, () -> free.release(fidelity));
        } finally {
            if (!started) {
                free.release(fidelity);
            }
        }
    }
}
