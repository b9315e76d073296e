package io.winnow.cli.hosting;

import io.winnow.client.disk.Disk;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import io.winnow.service.runtime.Listener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.qpid.server.SystemLauncher;
import org.apache.qpid.server.SystemLauncherListener;

/**
 * Qpid Broker-J in this process. It keeps messages in memory, as the database can publish them all again. The
 * coordinator has a plain port on loopback, and the workers one that is exposed as the API is.
 */
final class EmbeddedBroker implements AutoCloseable {
    private static final String USER = "winnow";

    private final SystemLauncher launcher;
    private final String url;
    private final String workerUrl;

    EmbeddedBroker(Path folder, Exposure exposure) throws IOException {
        String password = Secrets.generate();
        Listener.Tls tls = exposure.api().tls();
        Listener own = new Listener(Listener.LOOPBACK, Ports.check(Listener.LOOPBACK, 0), null);
        Listener workers =
                new Listener(exposure.api().host(), Ports.check(exposure.api().host(), exposure.brokerPort()), tls);
        String login = "://" + USER + ":" + password + "@";
        url = "amqp" + login + own.host() + ":" + own.port();
        workerUrl = (tls == null ? "amqp" : "amqps") + login + exposure.urlHost() + ":" + workers.port();

        Path configuration = Files.createDirectories(folder).resolve("broker.json");
        Disk.writeDurably(configuration, Json.MAPPER.writeValueAsBytes(configuration(password, own, workers)));
        List<Exception> failures = new ArrayList<>();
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
                    configuration.toUri().toString(),
                    "startupLoggedToSystemOut",
                    false,
                    "context",
                    context(folder)));
        } catch (Exception e) {
            failures.add(e);
        } finally {
            Files.delete(configuration);
        }
        if (!failures.isEmpty()) {
            throw new IOException("The embedded broker did not start: " + Causes.of(failures.get(0)));
        }
    }

    /** Qpid's own pools have over 80 threads, and more on a login node's many cores. Ours carry only short messages. */
    private static Map<String, String> context(Path folder) {
        return Map.of(
                "qpid.work_dir", folder.toString(),
                "broker.failStartupWithErroredChild", "true",
                "broker.housekeepingThreadCount", "1",
                "qpid.port.amqp.threadPool.size", "3",
                "qpid.port.amqp.threadPool.numberOfSelectors", "1",
                "virtualhost.connectionThreadPool.size", "4",
                "virtualhost.connectionThreadPool.numberOfSelectors", "1",
                "virtualhost.housekeepingThreadCount", "1");
    }

    private static Map<String, Object> configuration(String password, Listener own, Listener workers) {
        Listener.Tls tls = workers.tls();
        return Map.of(
                "name",
                "winnow",
                "modelVersion",
                "9.0",
                "authenticationproviders",
                List.of(Map.of(
                        "name",
                        "login",
                        "type",
                        "Plain",
                        "secureOnlyMechanisms",
                        List.of(),
                        "users",
                        List.of(Map.of("name", USER, "type", "managed", "password", password)))),
                "keystores",
                tls == null ? List.of() : List.of(keyStore(tls)),
                "ports",
                List.of(port("coordinator", own), port("workers", workers)),
                "virtualhostnodes",
                List.of(Map.of(
                        "name", "default",
                        "type", "Memory",
                        "defaultVirtualHostNode", "true",
                        "virtualHostInitialConfiguration", "{\"type\": \"Memory\"}")));
    }

    /** As PKCS 12, since Qpid's own reader of PEM files takes only RSA keys. */
    private static Map<String, Object> keyStore(Listener.Tls tls) {
        String password = Secrets.generate();
        return Map.of(
                "name", "tls",
                "type", "FileKeyStore",
                "keyStoreType", "pkcs12",
                "password", password,
                "storeUrl", "data:;base64," + Base64.getEncoder().encodeToString(tls.pkcs12(password)));
    }

    private static Map<String, Object> port(String name, Listener listener) {
        Map<String, Object> port = new HashMap<>(Map.of(
                "name", name,
                "port", listener.port(),
                "bindingAddress", listener.host(),
                "protocols", List.of("AMQP_0_9_1"),
                "authenticationProvider", "login",
                "virtualhostaliases", List.of(Map.of("name", "default", "type", "defaultAlias"))));
        if (listener.tls() != null) {
            port.putAll(Map.of("transports", List.of("SSL"), "keyStore", "tls"));
        }
        return port;
    }

    String url() {
        return url;
    }

    String workerUrl() {
        return workerUrl;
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
