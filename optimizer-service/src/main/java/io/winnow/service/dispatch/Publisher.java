package io.winnow.service.dispatch;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import io.winnow.model.text.Json;
import io.winnow.model.text.ServerUrl;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.service.runtime.BrokerStatus;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The coordinator's line to the broker. Used by one thread. */
final class Publisher implements AutoCloseable {
    private static final int CONFIRM_MILLIS = 10_000;
    private static final int CLOSE_MILLIS = 1000;
    private static final AMQP.BasicProperties PERSISTENT_JSON = new AMQP.BasicProperties.Builder()
            .contentType("application/json")
            .deliveryMode(2)
            .build();

    private final ServerUrl address;
    private final Set<String> declared = new HashSet<>();
    private final BrokerStatus status;
    private @Nullable Channel channel;

    /** Open unless the broker has said that it reads no more from this connection. */
    private volatile CountDownLatch unblocked = new CountDownLatch(0);

    Publisher(ServerUrl address, BrokerStatus status) {
        this.status = status;
        this.address = address;
    }

    Channel open() throws IOException {
        if (channel == null || !channel.isOpen()) {
            close();
            Connection connection = Broker.connect(address, "winnow coordinator");
            connection.addBlockedListener(
                    alarm -> {
                        unblocked = new CountDownLatch(1);
                        status.blocked(alarm);
                    },
                    () -> unblocked.countDown());
            connection.addShutdownListener(cause -> unblocked.countDown());
            channel = connection.createChannel();
            channel.confirmSelect();
        }
        return channel;
    }

    /**
     * RabbitMQ tells of a disk or memory alarm only on a connection that has published, so this one is kept until the alarm
     * or the connection ends. Returns whether there was one.
     */
    boolean awaitUnblocked() throws InterruptedException {
        CountDownLatch alarm = unblocked;
        boolean blocked = alarm.getCount() > 0;
        alarm.await();
        return blocked;
    }

    boolean blocked() {
        return unblocked.getCount() > 0;
    }

    /** Returns when the broker has confirmed them all. */
    void publish(Map<String, List<Job>> jobs) throws IOException, InterruptedException, TimeoutException {
        Channel line = open();
        for (Map.Entry<String, List<Job>> queue : jobs.entrySet()) {
            if (declared.add(queue.getKey())) {
                Broker.declare(line, queue.getKey());
            }
            for (Job job : queue.getValue()) {
                line.basicPublish("", queue.getKey(), PERSISTENT_JSON, Json.MAPPER.writeValueAsBytes(job));
            }
        }
        if (!line.waitForConfirms(CONFIRM_MILLIS)) {
            throw new IOException("it refused a job");
        }
    }

    /** Also makes the queue anew if it was deleted. */
    int length(String queue) throws IOException {
        return Broker.declare(open(), queue);
    }

    @Override
    public void close() {
        if (channel != null) {
            channel.getConnection().abort(CLOSE_MILLIS);
        }
        channel = null;
        declared.clear();
    }
}
