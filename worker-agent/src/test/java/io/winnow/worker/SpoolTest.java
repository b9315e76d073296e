package io.winnow.worker;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.winnow.client.http.ApiClient;
import io.winnow.model.text.Json;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delivery through proxies that refuse in ways which nginx cannot be made to on demand. */
class SpoolTest {
    private static final int HANG_UP = 0;

    @TempDir
    Path folder;

    private final List<String> said = new CopyOnWriteArrayList<>();
    private final List<Report> reports = new CopyOnWriteArrayList<>();
    private final AtomicInteger uploads = new AtomicInteger();
    private HttpServer proxy;

    /** The answer to each upload, by its number from 1. */
    private volatile IntUnaryOperator toUpload = number -> 204;

    private volatile IntUnaryOperator toEmptyPath = number -> 400;
    private volatile int longestReport = Integer.MAX_VALUE;

    @BeforeEach
    void start() throws IOException {
        proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", this::answer);
        proxy.start();
    }

    @AfterEach
    void stop() {
        proxy.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String target = exchange.getRequestURI().toString();
        int status;
        if (target.endsWith("/report")) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            status = body.length > longestReport ? 413 : 204;
            if (status == 204) {
                reports.add(Json.MAPPER.readValue(body, Report.class));
            }
        } else if (target.endsWith("?path=")) {
            exchange.getResponseHeaders().add("Content-Type", "application/problem+json");
            status = toEmptyPath.applyAsInt(uploads.get());
        } else {
            status = toUpload.applyAsInt(uploads.incrementAndGet());
        }
        if (status != HANG_UP) {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            exchange.sendResponseHeaders(status, -1);
        }
        exchange.close();
    }

    private void deliver() throws Exception {
        Files.write(folder.resolve("mesh"), new byte[2 << 20]);
        Path spooled = Files.createDirectory(folder.resolve("spool"));
        ApiClient client = new ApiClient("127.0.0.1:" + proxy.getAddress().getPort(), "token");
        Spool spool = new Spool(spooled, new WorkerApi(client, UUID.randomUUID()), new Retry(said::add), said::add);
        UUID attempt = UUID.randomUUID();
        Report report = new Report(
                Outcome.SUCCEEDED,
                Map.of("y", 1.5),
                null,
                "x".repeat(9000),
                folder.toString(),
                null,
                List.of("mesh"),
                null);

        spool.keep(attempt, report);
        spool.deliver(attempt, report);

        assertThat(reports).extracting(Report::outputs).containsExactly(Map.of("y", 1.5));
        assertThat(spooled).isEmptyDirectory();
    }

    @Test
    void aGatewayErrorIsTriedAgainAndA413IsNot() throws Exception {
        toUpload = number -> List.of(502, 503, 504, 413).get(number - 1);

        deliver();

        assertThat(uploads).hasValue(4);
        assertThat(said).anyMatch(line -> line.contains("A proxy cannot reach the coordinator"));
        assertThat(said).anyMatch(line -> line.matches("mesh .* cannot be kept: .*client_max_body_size.*"));
    }

    @Test
    void aReportThatIsTooLargeArrivesWithoutItsLog() throws Exception {
        longestReport = 8192;

        deliver();

        assertThat(reports.get(0).log()).startsWith("winnow: the log is left out: A proxy");
    }

    @Test
    @Tag("slow")
    void aFileIsGivenUpAfterSixHangUpsWhileTheCoordinatorIsNotBusy() throws Exception {
        toUpload = number -> HANG_UP;
        toEmptyPath = number -> number == 1 ? 503 : 400;

        deliver();

        assertThat(uploads).hasValue(7);
        assertThat(said).anyMatch(line -> line.matches("mesh .* cannot be kept: .*limits the size.*"));
    }
}
