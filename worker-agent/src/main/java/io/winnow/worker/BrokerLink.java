package io.winnow.worker;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import io.winnow.model.work.Broker;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A worker's one connection to the broker, made anew when it is lost. */
final class BrokerLink implements AutoCloseable {
    private static final int CLOSE_MILLIS = 1000;

    private static final Duration LONG = Duration.ofMinutes(1);

    private final WorkerApi api;
    private final String name;
    private volatile @Nullable Connection connection;
    private volatile Instant lastOpen = Instant.now();

    BrokerLink(WorkerApi api, String name) {
        this.api = api;
        this.name = name;
    }

    /** Whether the broker has been out of reach for too long to be restarting. Asked at every heartbeat. */
    boolean longLost() {
        Connection now = connection;
        if (now != null && now.isOpen()) {
            lastOpen = Instant.now();
        }
        return lastOpen.plus(LONG).isBefore(Instant.now());
    }

    synchronized Channel openChannel() throws IOException, InterruptedException {
        if (connection == null || !connection.isOpen()) {
            // Asked each time, since an embedded broker has a new port and password after a restart.
            connection = Broker.connect(Broker.address(api.terms().broker()), name);
        }
        return connection.createChannel();
    }

    @Override
    public synchronized void close() {
        if (connection != null) {
            connection.abort(CLOSE_MILLIS);
        }
    }
}
