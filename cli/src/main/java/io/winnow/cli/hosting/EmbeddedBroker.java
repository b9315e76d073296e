package io.winnow.cli.hosting;

import static java.util.Objects.requireNonNull;

import io.winnow.model.text.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.qpid.server.SystemLauncher;
import org.apache.qpid.server.SystemLauncherListener;

/** Qpid Broker-J in this process. It keeps messages in memory, as the database can publish them all again. */
final class EmbeddedBroker implements AutoCloseable {
    private final SystemLauncher launcher;
    private final String url;

    EmbeddedBroker(Path folder) throws IOException {
        String host = "127.0.0.1";
        int port = Ports.check(host, 0);
        String password = Secrets.generate();
        url = "amqp://winnow:" + password + "@" + host + ":" + port;
        List<RuntimeException> failures = new ArrayList<>();
        launcher = new SystemLauncher(new SystemLauncherListener.DefaultSystemLauncherListener() {
            @Override
            public void errorOnStartup(RuntimeException e) {
                failures.add(e);
            }
        });
        try {
            launcher.startup(Map.of(
                    "type",
                    "Memory",
                    "initialConfigurationLocation",
                    requireNonNull(EmbeddedBroker.class.getResource("broker.json"))
                            .toExternalForm(),
                    "startupLoggedToSystemOut",
                    false,
                    "context",
                    Map.of(
                            "winnow.host",
                            host,
                            "winnow.port",
                            Integer.toString(port),
                            "winnow.password",
                            password,
                            "qpid.work_dir",
                            folder.toString())));
        } catch (Exception e) {
            failures.add(new IllegalStateException(e));
        }
        if (!failures.isEmpty()) {
            throw new IOException("The embedded broker did not start: " + Causes.of(failures.get(0)));
        }
    }

    String url() {
        return url;
    }

    @Override
    public void close() {
        try {
            launcher.shutdown();
        } catch (IllegalStateException e) {
            // On a signal, Qpid's own shutdown hook has stopped it already.
        }
    }
}
