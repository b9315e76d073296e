package io.winnow.system.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookIT {
    private static final String SECRET = "open-sesame";
    private static final String PASSWORD = "for-a-test";

    @TempDir
    Path folder;

    private KeyStore keyStore(String name) throws Exception {
        List<String> line = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
        line.addAll(List.of(
                "-genkeypair -keyalg EC -ext san=ip:127.0.0.1 -dname CN=%1$s -alias %1$s -keystore %1$s.p12 -storepass %2$s"
                        .formatted(name, PASSWORD)
                        .split(" ")));
        new Child(folder, Map.of(), line).ends(0).close();
        return KeyStore.getInstance(folder.resolve(name + ".p12").toFile(), PASSWORD.toCharArray());
    }

    private static SSLContext identity(KeyStore store) throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    @Test
    void runTellsOfItsEndBeforeItStopsAndShowsTheUrlToNobody() throws Exception {
        List<String> posts = new CopyOnWriteArrayList<>();
        HttpsServer receiver = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.setHttpsConfigurator(new HttpsConfigurator(identity(keyStore("public"))));
        receiver.createContext("/" + SECRET, exchange -> {
            posts.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(503, -1);
            exchange.close();
        });
        receiver.start();
        String url = "https://127.0.0.1:" + receiver.getAddress().getPort() + "/" + SECRET;
        // As with a public service, Java's own store knows the receiver, and the farm's CA file does not.
        Path farm = Files.write(
                folder.resolve("farm.crt"),
                keyStore("farm").getCertificate("farm").getEncoded());
        Map<String, String> settings = Map.of(
                "WINNOW_WEBHOOK_URL",
                url,
                "WINNOW_CA_FILE",
                farm.toString(),
                "WINNOW_JAVA_OPTIONS",
                "-Djavax.net.ssl.trustStore=public.p12 -Djavax.net.ssl.trustStorePassword=" + PASSWORD);
        Path seen = folder.resolve("environment");
        Study study = new Study("env >> '" + seen + "'\n" + Study.FORRESTER).stop("iterations: 1");

        try (Child run =
                Child.winnow(folder, settings, "run", study.writeTo(folder.resolve("study")), "--data", "data")) {
            assertThat(run.ends(0).out() + run.err()).doesNotContain(SECRET);
        } finally {
            receiver.stop(0);
        }

        assertThat(posts).singleElement().asString().contains("has completed (stop: iterations). The best so far is");
        assertThat(seen).content().contains("WINNOW_FIDELITY").doesNotContain(SECRET);
        assertThat(folder.resolve("data/winnow.log"))
                .content()
                .contains("it answered 503")
                .doesNotContain(SECRET);
    }

    @Test
    void aBadUrlIsRefusedAtOnce() throws Exception {
        try (Child serve = Child.winnow(folder, Map.of(), "serve", "--port", 0, "--webhook", "localhost/" + SECRET)) {
            assertThat(serve.ends(2).err()).contains("--webhook: ", "https://").doesNotContain(SECRET);
        }
    }
}
