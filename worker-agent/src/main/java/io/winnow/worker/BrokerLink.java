package io.winnow.worker;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import io.winnow.model.work.Broker;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A worker's one connection to the broker, made anew when it is lost. */
final class BrokerLink implements AutoCloseable {
    private static final int CLOSE_MILLIS = 1000;

    private final WorkerApi api;
    private final String name;
    private @Nullable Connection connection;

    BrokerLink(WorkerApi api, String name) {
        this.api = api;
        this.name = name;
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
