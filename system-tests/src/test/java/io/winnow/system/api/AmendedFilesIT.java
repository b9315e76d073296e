package io.winnow.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.Role;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.SharedCoordinator;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Amendments that bring files, by plain HTTP. */
@ExtendWith(SharedCoordinator.class)
class AmendedFilesIT {
    private final String text = """
            name: files
            variables: [{name: x, lower: 0, upper: 1}]
            objectives: [{name: y}]
            fidelities: [{name: low, cost: 0.1, command: ./coarse.sh}, {name: high, cost: 1, command: ./fine.sh}]
            stop: {cost: 50}
            pool: p%s
            """.formatted(UUID.randomUUID());
    private final Api api;
    private UUID id;

    AmendedFilesIT(Api api) {
        this.api = api;
    }

    private static String part(String name, String content) {
        return "--part\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\n" + content + "\r\n";
    }

    private static String file(String kind, String path, String content) {
        return part(kind + "; filename=\"" + path + "\"", content);
    }

    private HttpResponse<String> send(String method, String route, String... parts) throws Exception {
        return api.send(
                method,
                "/api/v1/studies" + route,
                String.join("", parts) + "--part--\r\n",
                "Content-Type",
                "multipart/form-data; boundary=part");
    }

    private AmendmentResult amend(String query, String... parts) throws Exception {
        HttpResponse<String> reply = send("PATCH", "/" + id + query, parts);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return Json.MAPPER.readValue(reply.body(), AmendmentResult.class);
    }

    private List<StudyFile> files() throws Exception {
        return api.client().list("/studies/" + id + "/files", 0, StudyFile.class);
    }

    @BeforeEach
    void submit() throws Exception {
        HttpResponse<String> reply = send(
                "POST",
                "",
                part("study", text),
                file("file", "study.yaml", text),
                file("executable", "coarse.sh", "rough"),
                file("executable", "fine.sh", "broken"),
                file("file", "mesh", "cells"));
        id = Json.MAPPER.readValue(reply.body(), StudySummary.class).id();
        api.expect(201, "POST", id, "/observations", """
                [{'fidelity': 'low', 'variables': {'x': 0.123}, 'outputs': {'y': 1}},
                 {'fidelity': 'high', 'variables': {'x': 0.123}, 'outputs': {'y': 2}}]""");
    }

    @Test
    void oneMendedScriptKeepsTheOtherFilesAndItsRunBitAndBearsOnlyOnItsFidelity() throws Exception {
        AmendmentResult result = amend("", file("file", "fine.sh", "mended"), part("earlierRuns", "exclude"));

        assertThat(result.changes()).containsExactly("files: fine.sh");
        assertThat(api.history(id))
                .filteredOn(run -> run.origin() == Evaluation.Origin.KNOWN)
                .extracting(Evaluation::fidelity, Evaluation::excluded)
                .containsExactly(tuple("low", false), tuple("high", true));
        assertThat(files())
                .extracting(StudyFile::path, StudyFile::executable)
                .containsExactly(
                        tuple("coarse.sh", true),
                        tuple("fine.sh", true),
                        tuple("mesh", false),
                        tuple("study.yaml", false));
        assertThat(api.get(id, "/evaluations?excluded=true").get("items").findValuesAsString("fidelity"))
                .containsExactly("high");
    }

    @Test
    void aFileThatNoFidelityNamesBearsOnAllAndAPatchMayComeWithIt() throws Exception {
        AmendmentResult result = amend(
                "",
                part("study", "variables: [{name: x, lower: 0, upper: 1}, {name: twist, lower: -1, upper: 1}]"),
                part("earlierValues", "{\"twist\": 0.25}"),
                file("file", "mesh", "finer"));

        assertThat(result.effects()).anyMatch(effect -> effect.contains("at fidelity low and high."));
        assertThat(api.history(id).get(0).variables()).containsEntry("twist", 0.25);
    }

    @Test
    void aStudyFileIsNoPartOfASolverUnderAnyName() throws Exception {
        String edited = text.replace("upper: 1", "upper: 2");

        AmendmentResult result = amend(
                "?whole=true",
                part("study", edited),
                file("file", "wider.yaml", edited),
                file("executable", "coarse.sh", "rough"),
                file("executable", "fine.sh", "broken"),
                file("file", "mesh", "cells"));

        assertThat(result.changes()).containsExactly("variables.x.upper: from 1.0 to 2.0", "files: study.yaml");
        assertThat(result.effects()).noneMatch(effect -> effect.startsWith(AmendmentResult.SOLVER_CHANGED));
    }

    @Test
    void aBadPartChangesNothing() throws Exception {
        List<StudyFile> before = files();

        assertThat(send("PATCH", "/" + id, file("file", "fine.sh", "new"), part("earlierRuns", "forget"))
                        .body())
                .contains("'forget' is not one of keep, retry-failed, exclude");
        assertThat(send("PATCH", "/" + id, file("file", "mesh/part", "new")).body())
                .contains("both as a file and as a folder");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aViewerDownloadsTheFilesOfEveryRevisionAndNoOthers() throws Exception {
        amend("", file("file", "fine.sh", "mended"));
        Api viewer = api.as(Role.VIEWER);
        String route = "/api/v1/studies/" + id + "/files/";

        for (String content : List.of("broken", "mended")) {
            String hash = Sha256.of(new ByteArrayInputStream(content.getBytes(UTF_8)));
            HttpResponse<String> reply = viewer.send("GET", route + hash, "");
            assertThat(reply.body()).isEqualTo(content);
            assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
                    .startsWith("attachment");
            assertThat(api.as(Role.VIEWER, "elsewhere").status("GET", route + hash))
                    .isEqualTo(403);
        }
        assertThat(viewer.send("GET", route + "0".repeat(64), "").body()).contains("no such file");
    }
}
