package io.winnow.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.text.Json;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestStudy;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OwnStudiesTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String STUDY = "/api/v1/studies/{id}";

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy admins = coordinator.study();
    private final String ada = limited("Ada");

    private record Operation(String method, String path) {
        boolean changes() {
            return !method.equals("GET") && !path.endsWith("/predictions");
        }
    }

    private String limited(String name) {
        return coordinator.token(new Grant(name, Role.SUBMITTER, null, true));
    }

    private StudySummary submit(String token) {
        return coordinator
                .request(
                        token,
                        "POST",
                        "/studies",
                        admins.request("GET", "/definition", null).body())
                .as(StudySummary.class);
    }

    private Response pause(String token, Object study) {
        return coordinator.request(token, "POST", "/studies/" + study + "/pause", null);
    }

    private <T> HttpResponse<T> send(String method, String path, HttpResponse.BodyHandler<T> reader, String... headers)
            throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(coordinator.uri(path))
                        .headers(headers)
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(method.equals("GET") ? "" : "{}"))
                        .build(),
                reader);
    }

    private HttpResponse<String> send(String method, String path, String... headers) throws Exception {
        return send(method, path, HttpResponse.BodyHandlers.ofString(), headers);
    }

    /** Does not wait for the body, as a stream has no end. */
    private int status(Operation operation, UUID study, String... headers) throws Exception {
        String path = operation
                .path()
                .replace("{id}", study.toString())
                .replace("{number}", "1")
                .replaceAll("\\{\\w+}", study.toString());
        var reply = send(operation.method(), path, HttpResponse.BodyHandlers.ofInputStream(), headers);
        reply.body().close();
        return reply.statusCode();
    }

    private String[] credentials(boolean browser) throws Exception {
        String[] bearer = {"Authorization", "Bearer " + ada};
        if (!browser) {
            return bearer;
        }
        String cookie = send("POST", "/session", bearer)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        return new String[] {"Cookie", cookie.substring(0, cookie.indexOf(';')), "X-Requested-With", "winnow"};
    }

    private List<Operation> operations() throws Exception {
        JsonNode document = Json.MAPPER.readTree(
                send("GET", "/v3/api-docs", credentials(false)).body());
        return document.get("paths").properties().stream()
                .filter(path ->
                        path.getKey().startsWith("/api/") && !path.getKey().equals("/api/v1/studies"))
                .flatMap(path -> path.getValue().propertyNames().stream()
                        .filter(key -> !key.equals("parameters"))
                        .map(method -> new Operation(method.toUpperCase(Locale.ROOT), path.getKey())))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyChangingRouteRefusesAnothersStudyAndEveryOtherIsOpen(boolean browser) throws Exception {
        admins.queue();
        String[] headers = credentials(browser);
        List<Operation> operations = operations();
        assertThat(operations).contains(new Operation("DELETE", STUDY), new Operation("POST", STUDY + "/predictions"));

        for (Operation operation : operations) {
            if (operation.changes()) {
                assertThat(status(operation, admins.id(), headers))
                        .as("%s", operation)
                        .isEqualTo(403);
            } else if (operation.path().startsWith(STUDY)) {
                assertThat(status(operation, admins.id(), headers))
                        .as("%s", operation)
                        .isIn(200, 400, 404, 409);
            }
        }
        assertThat(admins.summary().state()).isEqualTo(StudyState.RUNNING);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRouteOfItsOwnStudyLetsItIn(boolean browser) throws Exception {
        String[] headers = credentials(browser);
        UUID own = submit(ada).id();

        for (Operation operation : operations()) {
            if (operation.changes() && operation.path().startsWith(STUDY)) {
                assertThat(status(operation, own, headers)).as("%s", operation).isIn(200, 400, 404, 409);
            }
        }
        assertThat(status(new Operation("DELETE", STUDY), own, headers)).isEqualTo(204);
    }

    @Test
    void tokensOfOneNameAreOneOwner() {
        StudySummary study = submit(ada);

        assertThat(study.owner()).isEqualTo("Ada");
        assertThat(pause(limited("Bob"), study.id()).body()).contains("only the studies of Bob", "belongs to Ada");
        assertThat(pause(limited("Ada"), study.id()).status()).isEqualTo(200);
    }

    @Test
    void tokensThatWereGivenNoNameAreDifferentOwners() {
        Map<String, Object> grant = Map.of("role", "submitter", "ownStudies", true);
        TokenInfo one = coordinator.request("POST", "/tokens", grant).as(TokenInfo.class);
        TokenInfo other = coordinator.request("POST", "/tokens", grant).as(TokenInfo.class);
        UUID study = submit(one.token()).id();

        assertThat(one.ownStudies()).isTrue();
        assertThat(pause(other.token(), study).status()).isEqualTo(403);
        assertThat(pause(one.token(), study).status()).isEqualTo(200);
    }

    @Test
    void anOrdinarySubmitterChangesAnyStudy() {
        String usual = coordinator
                .request("POST", "/tokens", Map.of("role", "submitter"))
                .as(TokenInfo.class)
                .token();

        assertThat(pause(usual, submit(ada).id()).status()).isEqualTo(200);
    }

    @Test
    void aStudyWithNoOwnerIsNotItsOwn() {
        coordinator
                .sql()
                .sql("update study set owner = null, owner_token = null")
                .update();

        assertThat(pause(ada, admins.id()).body()).contains("403", "has no owner");
    }

    @Test
    void aWrongIdIsNamedAsSuch() {
        assertThat(pause(ada, UUID.randomUUID()).status()).isEqualTo(404);
        assertThat(pause(ada, "vane").status()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "viewer", "worker"})
    void onlyASubmitterCanBeLimited(String role) {
        assertThat(coordinator
                        .request("POST", "/tokens", Map.of("role", role, "ownStudies", true))
                        .body())
                .contains("400", "only a submitter");
    }

    @Test
    void theSessionSaysWhatItMayChange() throws Exception {
        assertThat(send("GET", "/session", credentials(true)).body())
                .contains("\"name\":\"Ada\"", "\"ownStudies\":true");
    }

    @Test
    void anOrdinaryGrantIsWrittenAsRelease010ReadsIt() {
        assertThat(Json.MAPPER.writeValueAsString(new Grant(null, Role.VIEWER, null)))
                .doesNotContain("ownStudies");
    }
}
