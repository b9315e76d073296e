package io.winnow.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.winnow.model.text.Json;
import io.winnow.service.RawReply;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.study.FileStore;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class MalformedRequestsTest {
    private static final List<String> ABSURD =
            List.of("-1", "2147483647", "9223372036854775807", "1e999", "%20", "%0A", "%F0%9F%8C%8D", "x".repeat(3000));

    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private RawReply send(String method, String target, String body) throws IOException {
        return RawReply.of(
                coordinator, method, target, body, coordinator.authorization(), "Content-Type: application/json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/%00",
                "/api/v1/studies/%00",
                "/api/v1/studies/%",
                "/api/v1/studies/%zz",
                "/api/v1/studies/%ff",
                "/api/v1/studies/%C0%AF",
                "/api/v1/studies/a b",
                "/api/v1/studies/\u00e9",
                "/api/v1/studies/[1]",
                "/api/v1/studies/a%2Fb",
                "/api/v1/studies/a%5Cb",
                "/api/v1/studies/a\\b",
                "/api/v1/studies;a=b",
                "/api/v1/studies;%zz",
                "/api/v1/studies/%25",
                "/api/v1//studies",
                "/api/v1/../v1/studies",
                "/../a",
                "/assets/%0A",
                "/api/v1/studies?limit=%",
                "/api/v1/studies?limit=%ff",
                "/api/v1/studies?a=%00",
                "/api/v1/studies?limit={}",
                "/api/v1/studies?=1",
                "/api/v1/studies?%01=1",
                "/sign-in?ticket=%00",
                "/api/v1/attempts?since=%2B999999999-01-01T00:00:00Z",
                "/api/v1/attempts?since=-9999-01-01T00:00:00Z",
                "/api/v1/attempts?since=%2B300000-01-01T00:00:00Z",
                "/api/v1/attempts?since=9223372036854775807",
                "/api/v1/attempts?since=2026-02-30T00:00:00Z",
                "/api/v1/attempts?since=yesterday"
            })
    void itGetsAProblemDocumentWith400(String target) throws IOException {
        RawReply.of(coordinator, "GET", target, "", coordinator.authorization(), "Accept: text/html")
                .problem(400);
    }

    @Test
    void soDoesAnAddressThatIsTooLong() throws IOException {
        assertThat(send("GET", "/" + "x".repeat(9000), "").problem(400)).contains("too large");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01T00:00:00Z", "1970-01-01T00:00:00Z", "9999-12-31T23:59:59Z"})
    void theUsualWaysToSayAlwaysAndNeverAreTaken(String since) throws IOException {
        assertThat(send("GET", "/api/v1/attempts?since=" + since, "").status()).isEqualTo(200);
    }

    @Test
    void aLargeBodyThatIsRefusedUnreadStillGetsItsAnswer() {
        assertThat(coordinator
                        .request("POST", "/studies/" + UUID.randomUUID() + "/imports", "x".repeat(30 << 20))
                        .status())
                .isEqualTo(404);
    }

    @Test
    void aKeptFileThatMustWaitIsNotReadToItsEnd() throws IOException {
        TestAttempt attempt = coordinator.worker().take(coordinator.study().queue());
        URI route = coordinator.uri(
                "/api/v1/workers/" + attempt.worker().id() + "/attempts/" + attempt.id() + "/kept?path=a");
        HttpRequest upload = HttpRequest.newBuilder(route)
                .headers(coordinator.authorization().split(": ", 2))
                .PUT(BodyPublishers.fromPublisher(BodyPublishers.ofByteArray(new byte[30 << 20])))
                .build();
        List<Closeable> transfers = IntStream.range(0, 16)
                .mapToObj(i -> coordinator.bean(FileStore.class).admit())
                .toList();

        Throwable thrown =
                catchThrowable(() -> HttpClient.newHttpClient().send(upload, HttpResponse.BodyHandlers.discarding()));
        for (Closeable transfer : transfers) {
            transfer.close();
        }

        assertThat(thrown).isInstanceOf(IOException.class);
    }

    @Test
    @Tag("slow")
    void noValueOfAnyDocumentedParameterIsTakenForAFaultOfOurs() throws IOException {
        TestRun run = coordinator.study().queue();
        TestAttempt attempt = coordinator.worker().take(run);
        Map<String, Object> sound =
                Map.of("id", run.study().id(), "worker", attempt.worker().id(), "attempt", attempt.id());
        JsonNode document = OpenApiDocument.read();
        List<RawReply> replies = new ArrayList<>();

        for (Map.Entry<String, JsonNode> route : document.get("paths").properties()) {
            for (String method : List.of("get", "post", "put", "patch", "delete")) {
                for (JsonNode parameter : parameters(document, route.getValue(), method)) {
                    String name = parameter.get("name").asString();
                    for (String value : ABSURD) {
                        Map<String, Object> values = new HashMap<>(sound);
                        boolean inPath = parameter.get("in").asString().equals("path");
                        values.put(inPath ? name : "", value);
                        String path = Pattern.compile("\\{(\\w+)}")
                                .matcher(route.getKey())
                                .replaceAll(found -> String.valueOf(values.getOrDefault(found.group(1), 1)));
                        replies.add(send(
                                method.toUpperCase(Locale.ROOT),
                                inPath ? path : path + "?" + name + "=" + value,
                                path.endsWith("/imports")
                                        ? "x,y,fidelity\n7,1,high\n"
                                        : name.equals("seconds") ? Json.MAPPER.writeValueAsString(run.job()) : "{}"));
                    }
                }
            }
        }

        assertThat(replies).hasSizeGreaterThan(500);
        SoftAssertions.assertSoftly(softly -> replies.stream()
                .filter(reply -> reply.status() >= 400)
                .forEach(reply -> softly.check(() -> reply.problem(reply.status() < 500 ? reply.status() : 400))));
    }

    private static List<JsonNode> parameters(JsonNode document, JsonNode route, String method) {
        return Stream.of(route, route.path(method))
                .filter(holder -> route.has(method))
                .flatMap(holder -> holder.path("parameters").valueStream())
                .map(given -> given.has("$ref")
                        ? document.at(given.get("$ref").asString().substring(1))
                        : given)
                .toList();
    }
}
