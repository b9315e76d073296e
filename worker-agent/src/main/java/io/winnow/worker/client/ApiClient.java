package io.winnow.worker.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.api.Page;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Calls routes under {@code /api/v1}. An {@link IOException} is worth trying again, and a {@link Refusal} is not. */
public final class ApiClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final Duration TRANSFER_TIMEOUT = Duration.ofHours(1);

    private final String server;
    private final String token;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    public ApiClient(String server, String token) {
        this.server = address(server);
        this.token = token;
    }

    private static String address(String given) {
        String url = (given.contains("://") ? given : "http://" + given).replaceFirst("(/api/v1)?/*$", "");
        URI uri = URI.create(url);
        if (uri.getHost() == null || !List.of("http", "https").contains(uri.getScheme())) {
            throw new IllegalArgumentException("'" + given + "' is not an address such as http://HOST:8080");
        }
        return url;
    }

    public <T> T get(String route, Class<T> type) throws IOException, InterruptedException {
        return read(send(route, HttpRequest.newBuilder(), TIMEOUT), type);
    }

    /** Every entry of a paged list, from the offset on. */
    public <T> List<T> list(String route, long offset, Class<T> type) throws IOException, InterruptedException {

        List<T> all = new ArrayList<>();
        while (true) {
            String query = "?limit=" + Page.MAX_LIMIT + "&offset=" + (offset + all.size());
            Page<?> page = get(route + query, Page.class);
            page.items().forEach(item -> all.add(Json.MAPPER.convertValue(item, type)));
            if (page.items().isEmpty() || offset + all.size() >= page.total()) {
                return all;
            }
        }
    }

    public <T> T call(String method, String route, Object body, Class<T> type)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder()
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body)));
        return read(send(route, request, TIMEOUT), type);
    }

    public <T> T upload(String route, Map<String, String> headers, BodyPublisher body, Class<T> type)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder().POST(body);
        headers.forEach(request::header);
        return read(send(route, request, TRANSFER_TIMEOUT), type);
    }

    public void download(String route, Path file) throws IOException, InterruptedException {
        exchange(
                route,
                HttpRequest.newBuilder().timeout(TIMEOUT),
                TRANSFER_TIMEOUT,
                reply -> reply.statusCode() == 200
                        ? HttpResponse.BodySubscribers.mapping(
                                BodyHandlers.ofFile(
                                                file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)
                                        .apply(reply),
                                written -> new byte[0])
                        : BodyHandlers.ofByteArray().apply(reply));
    }

    private byte[] send(String route, HttpRequest.Builder request, Duration limit)
            throws IOException, InterruptedException {
        return exchange(route, request, limit, BodyHandlers.ofByteArray());
    }

    /** The request's own timeout ends with the reply's headers, so the limit here is what bounds a stalled body. */
    private byte[] exchange(
            String route, HttpRequest.Builder request, Duration limit, HttpResponse.BodyHandler<byte[]> handler)
            throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<byte[]>> pending = http.sendAsync(
                request.uri(URI.create(server + "/api/v1" + route))
                        .header("Authorization", "Bearer " + token)
                        .build(),
                handler);
        HttpResponse<byte[]> reply;
        try {
            reply = pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("Cannot reach the coordinator at " + server + ": " + Causes.of(e));
        } finally {
            pending.cancel(true);
        }
        int status = reply.statusCode();
        if (status / 100 == 2) {
            return reply.body();
        }
        // A 4xx that is no problem document comes from a proxy, which says nothing about the request itself.
        boolean problem = reply.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json");
        String detail = problem
                ? read(reply.body(), JsonNode.class).path("detail").asString("")
                : "is it a Winnow coordinator?";
        if (problem && status / 100 == 4) {
            throw new Refusal(status, detail);
        }
        throw new IOException(server + " answered " + status + ": " + detail);
    }

    private <T> T read(byte[] body, Class<T> type) throws IOException {
        try {
            return Json.MAPPER.readValue(body.length == 0 ? "{}".getBytes(UTF_8) : body, type);
        } catch (JacksonException e) {
            throw new IOException(server + " did not answer as a Winnow coordinator does: " + Causes.of(e));
        }
    }
}
