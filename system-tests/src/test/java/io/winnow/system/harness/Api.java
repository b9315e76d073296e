package io.winnow.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.cli.study.StudyApi;
import io.winnow.client.http.ApiClient;
import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.StudySummary;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Plain HTTP to a coordinator, as a user's script would speak it. */
public record Api(String url, String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public HttpResponse<String> send(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        return HTTP.send(request(method, path, body, headers), HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest request(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofSeconds(30))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json");
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return request.build();
    }

    /** Does not wait for the body, which for a stream of events has no end. */
    public int status(String method, String path) throws IOException, InterruptedException {
        HttpResponse<InputStream> reply =
                HTTP.send(request(method, path, ""), HttpResponse.BodyHandlers.ofInputStream());
        reply.body().close();
        return reply.statusCode();
    }

    public Stream<String> lines(String path) throws IOException, InterruptedException {
        return HTTP.send(request("GET", path, "", "Accept", "text/event-stream"), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    /** Calls a route of a study, and checks the status. */
    public JsonNode expect(int status, String method, UUID study, String route, String body)
            throws IOException, InterruptedException {
        HttpResponse<String> reply = send(method, "/api/v1/studies/" + study + route, body.replace('\'', '"'));
        assertThat(reply.statusCode())
                .as("%s %s: %s", method, route, reply.body())
                .isEqualTo(status);
        return Json.MAPPER.readTree(reply.body());
    }

    public JsonNode get(UUID study, String route) throws IOException, InterruptedException {
        return expect(200, "GET", study, route, "");
    }

    public Api as(Role role, String... pools) throws IOException, InterruptedException {
        return new Api(
                url,
                client().call("POST", "/tokens", new Grant(null, role, List.of(pools)), TokenInfo.class)
                        .token());
    }

    public ApiClient client() {
        return new ApiClient(url, token);
    }

    public Map<String, String> environment() {
        return Map.of("WINNOW_SERVER", url, "WINNOW_TOKEN", token);
    }

    public UUID submit(Study study) throws IOException, InterruptedException {
        HttpResponse<String> reply = send("POST", "/api/v1/studies", study.text(), "Content-Type", "application/yaml");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        return Json.MAPPER.readValue(reply.body(), StudySummary.class).id();
    }

    public StudySummary summary(UUID study) throws IOException, InterruptedException {
        return new StudyApi(client()).summary(study);
    }

    public StudySummary ended(UUID study) {
        return await().atMost(Child.PATIENCE)
                .until(() -> summary(study), summary -> summary.state().ended());
    }

    public List<Evaluation> history(UUID study) throws IOException, InterruptedException {
        return new StudyApi(client()).evaluations(study, 0);
    }

    public JsonNode evaluation(UUID study, int number) throws IOException, InterruptedException {
        return client().get("/studies/" + study + "/evaluations/" + number, JsonNode.class);
    }
}
