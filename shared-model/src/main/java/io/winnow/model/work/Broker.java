package io.winnow.model.work;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.AuthenticationFailureException;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.ShutdownSignalException;
import io.winnow.model.text.Causes;
import io.winnow.model.text.ServerUrl;
import io.winnow.model.text.Text;
import java.io.IOException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;

/** How the coordinator and the workers reach the broker, and the queues that they meet at. */
public final class Broker {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int HEARTBEAT_SECONDS = 20;

    /** The client's own pool grows to a thread for each core, and keeps them. */
    private static final ExecutorService DELIVERIES = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "deliveries");
        thread.setDaemon(true);
        return thread;
    });

    /** The broker is there, but the login, the virtual host or its certificate is wrong, which no waiting mends. */
    public static final class Misconfigured extends IOException {
        private static final long serialVersionUID = 1;

        private Misconfigured(String message) {
            super(message);
        }
    }

    private Broker() {}

    public static ServerUrl address(String url) {
        return ServerUrl.parse(url, Map.of("amqp", 5672, "amqps", 5671))
                .orElseThrow(() -> new IllegalArgumentException(
                        "A broker's URL has the form amqp://USER:PASSWORD@HOST:PORT/VHOST, or amqps://..."));
    }

    /** The connection does not recover by itself: the client's recovery misses closed channels and deleted queues. */
    public static Connection connect(ServerUrl address, String name) throws IOException {
        ConnectionFactory factory = new ConnectionFactory();
        factory.setHost(address.host());
        factory.setPort(address.port());
        if (!address.user().isEmpty()) {
            factory.setUsername(address.user());
            factory.setPassword(address.password());
        }
        factory.setVirtualHost(address.path().isEmpty() ? "/" : address.path());
        factory.setAutomaticRecoveryEnabled(false);
        factory.setSharedExecutor(DELIVERIES);
        factory.setRequestedHeartbeat(HEARTBEAT_SECONDS);
        factory.setConnectionTimeout(TIMEOUT_MILLIS);
        factory.setChannelRpcTimeout(TIMEOUT_MILLIS);
        try {
            if (address.scheme().equals("amqps")) {
                factory.useSslProtocol(SSLContext.getDefault());
                factory.enableHostnameVerification();
            }
            return factory.newConnection(name);
        } catch (IOException | TimeoutException | NoSuchAlgorithmException e) {
            String failure = "Cannot connect to the broker at " + address + ": ";
            if (e.getCause() instanceof ShutdownSignalException signal
                    && signal.getReason() instanceof AMQP.Connection.Close close
                    && close.getReplyCode() == AMQP.NOT_ALLOWED) {
                throw new Misconfigured(failure + Text.printable(close.getReplyText()));
            }
            boolean wrong = e instanceof AuthenticationFailureException || e.getCause() instanceof CertificateException;
            throw wrong ? new Misconfigured(failure + Causes.of(e)) : new IOException(failure + Causes.of(e));
        }
    }

    public static String queue(String pool, String fidelity) {
        return "winnow." + pool + "." + fidelity;
    }

    /** Makes the durable queue if it is missing, and returns the number of messages that wait in it. */
    public static int declare(Channel channel, String queue) throws IOException {
        return channel.queueDeclare(queue, true, false, false, null).getMessageCount();
    }
}
