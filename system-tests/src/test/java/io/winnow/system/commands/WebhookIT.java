package io.winnow.system.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookIT {
    private static final String SECRET = "open-sesame";

    @TempDir
    Path folder;

    @Test
    void runTellsOfItsEndBeforeItStopsAndShowsTheUrlToNobody() throws Exception {
        List<String> posts = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        receiver.createContext("/" + SECRET, exchange -> {
            posts.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(503, -1);
            exchange.close();
        });
        receiver.start();
        String url = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/" + SECRET;
        Path seen = folder.resolve("environment");
        Study study = new Study("env >> '" + seen + "'\n" + Study.FORRESTER).stop("iterations: 1");

        try (Child run = Child.winnow(
                folder,
                Map.of("WINNOW_WEBHOOK_URL", url),
                "run",
                study.writeTo(folder.resolve("study")),
                "--data",
                "data")) {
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
