package io.winnow.client.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.api.Page;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Durations;
import io.winnow.model.text.Json;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Calls routes under {@code /api/v1}, on whichever of the coordinators answers. An {@link IOException} is worth trying
 * again, and a {@link Refusal} is not.
 */
public final class ApiClient {
    private static final String API = "/api/v1";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final Duration TRANSFER_TIMEOUT = Duration.ofHours(1);

    private final List<String> servers;
    private final String token;
    /** Its replies are only copied, which is quicker than handing them to another thread. */
    private final HttpClient calls = builder().executor(Runnable::run).build();

    /** For files, whose disk may be slow and must not hold up a heartbeat. */
    private final HttpClient transfers = builder().build();

    /** The one that answered last. */
    private volatile int current;

    /** @param servers addresses of coordinators that share one database, separated by commas */
    public ApiClient(String servers, String token) {
        this.servers = Stream.of(servers.split(",", -1)).map(ApiClient::address).toList();
        this.token = token;
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
    }

    private static String address(String given) {
        String url = (given.contains("://") ? "" : "http://") + given.strip().replaceFirst("(/api/v1)?/*(#.*)?$", "");
        if (url.contains("@")) {
            throw new IllegalArgumentException("an address holds no login; the token goes in WINNOW_TOKEN");
        }
        URI uri = URI.create(url);
        if (uri.getHost() == null
                || uri.getRawQuery() != null
                || !List.of("http", "https").contains(uri.getScheme())) {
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
        forEach(route, offset, item -> all.add(Json.MAPPER.convertValue(item, type)));
        return all;
    }

    /** The same as plain maps and lists, with only a page in memory. */
    public void forEach(String route, long offset, Consumer<Object> reader) throws IOException, InterruptedException {
        long next = offset;
        while (true) {
            Page<?> page = get(
                    route + (route.contains("?") ? "&" : "?") + "limit=" + Page.MAX_LIMIT + "&offset=" + next,
                    Page.class);
            page.items().forEach(reader);
            next += page.items().size();
            if (page.items().isEmpty() || next >= page.total()) {
                return;
            }
        }
    }

    public <T> T call(String method, String route, Object body, Class<T> type)
            throws IOException, InterruptedException {
        return call(method, route, body, type, TIMEOUT);
    }

    /** @param limit how long to wait for each coordinator */
    public <T> T call(String method, String route, Object body, Class<T> type, Duration limit)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder()
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body)));
        return read(send(route, request, limit), type);
    }

    public <T> T upload(String route, Map<String, String> headers, BodyPublisher body, Class<T> type)
            throws IOException, InterruptedException {
        return upload("POST", route, headers, body, type);
    }

    public <T> T upload(String method, String route, Map<String, String> headers, BodyPublisher body, Class<T> type)
            throws IOException, InterruptedException {
        // A short request first finds a coordinator that answers and accepts the token, before gigabytes are sent.
        get("/studies?limit=1", JsonNode.class);
        HttpRequest.Builder request = HttpRequest.newBuilder().method(method, BodyPublishers.fromPublisher(body));
        headers.forEach(request::header);
        return read(transfer(API + route, request), type);
    }

    /** @throws java.io.FileNotFoundException if the file cannot be read */
    public void put(String route, Path file) throws IOException, InterruptedException {
        // Opened here first, since the HTTP client would report a file that is not readable as a lost connection.
        new FileInputStream(file.toFile()).close();
        transfer(API + route, HttpRequest.newBuilder().PUT(BodyPublishers.fromPublisher(BodyPublishers.ofFile(file))));
    }

    /** A document that may take long to make. */
    public String text(String route) throws IOException, InterruptedException {
        return new String(transfer(API + route, HttpRequest.newBuilder()), UTF_8);
    }

    /** A link that signs a browser in once, with this client's rights. */
    public String signInLink() throws IOException, InterruptedException {
        JsonNode answer = read(
                transfer("/session/tickets", HttpRequest.newBuilder().POST(BodyPublishers.noBody())), JsonNode.class);
        return servers.get(current) + "/sign-in?ticket=" + answer.path("ticket").asString();
    }

    private byte[] transfer(String path, HttpRequest.Builder request) throws IOException, InterruptedException {
        return send(
                path,
                request,
                TRANSFER_TIMEOUT,
                () -> 0,
                built -> transfers.sendAsync(built, BodyHandlers.ofByteArray()));
    }

    public void download(String route, Path file) throws IOException, InterruptedException {
        download(route, file, TIMEOUT);
    }

    /** A document that may take long to make, and be too long for memory. */
    public void downloadDocument(String route, Path file) throws IOException, InterruptedException {
        download(route, file, TRANSFER_TIMEOUT);
    }

    private void download(String route, Path file, Duration limit) throws IOException, InterruptedException {
        BodyHandler<Path> toFile =
                BodyHandlers.ofFile(file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        send(
                API + route,
                HttpRequest.newBuilder(),
                limit,
                file.toFile()::length,
                built -> transfers.sendAsync(
                        built,
                        reply -> reply.statusCode() == 200
                                ? HttpResponse.BodySubscribers.mapping(toFile.apply(reply), written -> new byte[0])
                                : BodyHandlers.ofByteArray().apply(reply)));
    }

    private byte[] send(String route, HttpRequest.Builder request, Duration limit)
            throws IOException, InterruptedException {
        return send(API + route, request, limit, () -> 0, built -> calls.sendAsync(built, BodyHandlers.ofByteArray()));
    }

    private byte[] send(
            String path,
            HttpRequest.Builder request,
            Duration limit,
            LongSupplier progress,
            Function<HttpRequest, Future<HttpResponse<byte[]>>> sender)
            throws IOException, InterruptedException {
        request.header("Authorization", "Bearer " + token);
        StringJoiner failures = new StringJoiner("; ");
        boolean brokenUpload = false;
        int first = current;
        for (int step = 0; step < servers.size(); step++) {
            int index = (first + step) % servers.size();
            HttpRequest built =
                    request.uri(URI.create(servers.get(index) + path)).build();
            try {
                byte[] body = exchange(sender.apply(built), limit, progress);
                if (step > 0) {
                    current = index;
                }
                return body;
            } catch (IOException e) {
                failures.add(servers.get(index) + ": " + Causes.of(e));
                brokenUpload |= e instanceof SocketException && streamed(built);
            }
        }
        throw brokenUpload
                ? new BrokenUpload(failures.toString())
                : new IOException("Cannot reach a coordinator at " + failures);
    }

    private static boolean streamed(HttpRequest request) {
        return request.bodyPublisher().filter(body -> body.contentLength() < 0).isPresent();
    }

    /** Gives up when the limit passes with no progress. A request's own timeout would end with the reply's headers. */
    private static <T> T await(Future<T> pending, Duration limit, LongSupplier progress)
            throws ExecutionException, InterruptedException, TimeoutException {
        while (true) {
            long before = progress.getAsLong();
            try {
                return pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (progress.getAsLong() == before) {
                    throw e;
                }
            }
        }
    }

    /** @throws SocketException if a connection was made, and broke */
    private byte[] exchange(Future<HttpResponse<byte[]>> pending, Duration limit, LongSupplier progress)
            throws IOException, InterruptedException {
        HttpResponse<byte[]> reply;
        try {
            reply = await(pending, limit, progress);
        } catch (TimeoutException e) {
            throw new IOException("no answer in " + Durations.format(limit));
        } catch (ExecutionException e) {
            if (Causes.of(e).contains("certification path")) {
                throw new IOException("its certificate is not trusted; set WINNOW_CA_FILE");
            }
            boolean connected = !(e.getCause() instanceof ConnectException
                    || e.getCause() instanceof HttpConnectTimeoutException
                    || e.getCause() instanceof SSLHandshakeException);
            throw connected ? new SocketException(Causes.of(e)) : new IOException(Causes.of(e));
        } finally {
            pending.cancel(true);
        }
        int status = reply.statusCode();
        if (status / 100 == 2) {
            return reply.body();
        }
        boolean problem = reply.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json");
        if (!problem && status == Refusal.TOO_LARGE) {
            throw new Refusal(status, ForeignAnswers.TOO_LARGE);
        }
        // Any other error of a proxy's says nothing about the request itself.
        String detail = problem
                ? read(reply.body(), JsonNode.class).path("detail").asString("")
                : ForeignAnswers.likelyCause(reply);
        if (problem && status / 100 == 4) {
            throw new Refusal(status, detail);
        }
        throw new IOException("it answered " + status + ". " + detail);
    }

    private static <T> T read(byte[] body, Class<T> type) throws IOException {
        try {
            return Json.MAPPER.readValue(body.length == 0 ? "{}".getBytes(UTF_8) : body, type);
        } catch (JacksonException e) {
            throw new IOException("The server did not answer as a Winnow coordinator does: " + Causes.of(e));
        }
    }
}
