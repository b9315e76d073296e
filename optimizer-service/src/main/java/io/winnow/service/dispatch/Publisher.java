package io.winnow.service.dispatch;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import io.winnow.model.text.Json;
import io.winnow.model.text.ServerUrl;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private @Nullable Channel channel;

    Publisher(ServerUrl address) {
        this.address = address;
    }

    Channel open() throws IOException {
        if (channel == null || !channel.isOpen()) {
            close();
            channel = Broker.connect(address, "winnow coordinator").createChannel();
            channel.confirmSelect();
        }
        return channel;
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
        line.waitForConfirmsOrDie(CONFIRM_MILLIS);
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
