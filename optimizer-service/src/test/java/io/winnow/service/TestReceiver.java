package io.winnow.service;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.winnow.model.text.Json;
import io.winnow.service.runtime.Listener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;

/** The webhook of a {@link TestCoordinator}, on loopback. */
public final class TestReceiver implements AutoCloseable {
    /** As a status: it closes the connection without an answer. */
    public static final int HANG_UP = 0;

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<JsonNode> posts = new CopyOnWriteArrayList<>();
    private volatile int status = 200;
    private volatile Runnable beforeAnswer = () -> {};

    TestReceiver() throws IOException {
        server.createContext("/", this::receive);
        server.start();
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            posts.add(Json.MAPPER.readTree(exchange.getRequestBody().readAllBytes()));
            beforeAnswer.run();
            if (status != HANG_UP) {
                exchange.getResponseHeaders()
                        .add("Location", url().resolve("elsewhere").toString());
                exchange.sendResponseHeaders(status, -1);
            }
        }
    }

    URI url() {
        return URI.create(
                "http://" + Listener.LOOPBACK + ":" + server.getAddress().getPort() + "/hook");
    }

    void reset() {
        posts.clear();
        status = 200;
        beforeAnswer = () -> {};
    }

    /** The body of every request in this test, whatever it was answered. */
    public List<JsonNode> posts() {
        return List.copyOf(posts);
    }

    public void answer(int status) {
        this.status = status;
    }

    /** Runs while the sender waits. */
    public void beforeAnswer(Runnable action) {
        beforeAnswer = action;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
