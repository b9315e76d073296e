package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.net.http.HttpResponse;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("smoke")
@ExtendWith(SharedCoordinator.class)
class StudyRoutesIT {
    private static final String STUDIES = "/api/v1/studies";

    private final Api api;

    StudyRoutesIT(Api api) {
        this.api = api;
    }

    private static JsonNode problem(HttpResponse<String> reply, int status) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        return Json.MAPPER.readTree(reply.body());
    }

    private HttpResponse<String> upload(String... fileNames) throws Exception {
        StringBuilder body = new StringBuilder(
                "--b\r\nContent-Disposition: form-data; name=study\r\n\r\n" + new Study("true").text());
        for (String name : fileNames) {
            body.append("\r\n--b\r\nContent-Disposition: form-data; name=file; filename=\"" + name + "\"\r\n\r\nmesh");
        }
        return api.send("POST", STUDIES, body + "\r\n--b--\r\n", "Content-Type", "multipart/form-data; boundary=b");
    }

    @Test
    void aWrongStudyIsRefusedWithEveryFault() throws Exception {
        String wrong = new Study("true").stop("target: 1").text().replace("upper: 1", "upper: -1");

        JsonNode problem = problem(api.send("POST", STUDIES, wrong), 400);

        assertThat(problem.get("faults").findValuesAsString("place")).containsExactly("variables[0].lower", "stop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/yaml", "application/json", "text/plain", "application/x-www-form-urlencoded"})
    void aStudyIsTakenWhateverTypeCurlGivesIt(String type) throws Exception {
        HttpResponse<String> reply = api.send("POST", STUDIES, new Study("a & b = 100%").text(), "Content-Type", type);

        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        assertThat(reply.body()).contains("\"best\":null", "\"state\":\"running\"");
        assertThat(api.send("GET", reply.headers().firstValue("Location").orElseThrow() + "/definition", "")
                        .body())
                .contains("a & b = 100%");
    }

    @Test
    void aRepeatedKeyGivesTheFirstStudyAndCannotNameAnother() throws Exception {
        String study = new Study("true").text();
        String key = UUID.randomUUID().toString();

        HttpResponse<String> first = api.send("POST", STUDIES, study, "Idempotency-Key", key);
        HttpResponse<String> again = api.send("POST", STUDIES, study, "Idempotency-Key", key);

        assertThat(again.headers().firstValue("Location"))
                .isPresent()
                .isEqualTo(first.headers().firstValue("Location"));
        problem(api.send("POST", STUDIES, study + "seed: 2", "Idempotency-Key", key), 422);
    }

    @Test
    void uploadedFilesKeepTheirFolders() throws Exception {
        String study =
                upload("case/0/U", "größe.txt").headers().firstValue("Location").orElseThrow();

        assertThat(Json.MAPPER
                        .readTree(api.send("GET", study + "/files", "").body())
                        .findValuesAsString("path"))
                .containsExactly("case/0/U", "größe.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", "/etc/passwd", "a/../../up", "case", "case/U"})
    void aNameThatLeavesTheFolderOrClashesIsRefused(String name) throws Exception {
        assertThat(problem(upload("case/U", name), 400).get("detail").asString())
                .contains(name);
    }

    @Test
    void listsArePaged() throws Exception {
        UUID study = api.submit(new Study("true"));
        await().atMost(Child.PATIENCE).until(() -> api.history(study).size() == 9);

        JsonNode page = api.client().get("/studies/" + study + "/evaluations?offset=2&limit=3", JsonNode.class);

        assertThat(page.findValuesAsString("evaluation")).containsExactly("3", "4", "5");
        assertThat(page.get("total").asInt()).isEqualTo(9);
        assertThat(api.client().list("/studies", 0, StudySummary.class))
                .extracting(StudySummary::id)
                .contains(study);
        assertThat(api.client().list("/studies/" + study + "/iterations", 0, JsonNode.class))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "/not-an-id, 400",
        "/00000000-0000-0000-0000-000000000000, 404",
        "?limit=0, 400",
        "?offset=x, 400",
        "/a/b/c, 404"
    })
    void aBadAddressIsAProblemToo(String rest, int status) throws Exception {
        assertThat(problem(api.send("GET", STUDIES + rest, ""), status)
                        .get("detail")
                        .asString())
                .isNotBlank();
    }
}
