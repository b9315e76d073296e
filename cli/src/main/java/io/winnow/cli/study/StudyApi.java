package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.http.ApiClient;
import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.ImportResult;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** The coordinator's routes for studies. */
public final class StudyApi {
    private final ApiClient client;

    public StudyApi(ApiClient client) {
        this.client = client;
    }

    public StudySummary submit(LocalStudy study, String idempotencyKey) throws IOException, InterruptedException {
        String boundary = UUID.randomUUID().toString();
        List<BodyPublisher> body = new ArrayList<>();
        body.add(head(boundary, "study", "study"));
        body.add(BodyPublishers.ofString(study.text()));
        for (Map.Entry<String, Path> file : study.files().entrySet()) {

            String kind = LocalStudy.executable(file.getValue()) ? "executable" : "file";
            body.add(head(boundary, kind, file.getKey()));
            if (!Files.isDirectory(file.getValue())) {
                body.add(BodyPublishers.ofFile(file.getValue()));
            }
        }
        for (String table : study.definition().imports().stream()
                .map(ImportSource::file)
                .distinct()
                .toList()) {
            body.add(head(boundary, "import", table));
            body.add(BodyPublishers.ofFile(study.folder().resolve(table)));
        }
        body.add(BodyPublishers.ofString("\r\n--" + boundary + "--\r\n"));
        return client.upload(
                "/studies",
                Map.of("Content-Type", "multipart/form-data; boundary=" + boundary, "Idempotency-Key", idempotencyKey),
                // Of unknown length, so that a file which grows on the way, such as a log, does not break the request.
                BodyPublishers.fromPublisher(BodyPublishers.concat(body.toArray(BodyPublisher[]::new))),
                StudySummary.class);
    }

    private static BodyPublisher head(String boundary, String part, String path) {
        String disposition = "name=" + part + "; filename*=UTF-8''"
                + URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("*", "%2A");
        return BodyPublishers.ofString(
                "\r\n--" + boundary + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n");
    }

    public StudySummary summary(UUID id) throws IOException, InterruptedException {
        return client.get("/studies/" + id, StudySummary.class);
    }

    public ImportResult importTable(UUID id, String query, Path file) throws IOException, InterruptedException {
        return client.upload(
                "/studies/" + id + "/imports?" + query,
                Map.of("Content-Type", "application/octet-stream"),
                BodyPublishers.ofFile(file),
                ImportResult.class);
    }

    public List<StudySummary> list() throws IOException, InterruptedException {
        return client.list("/studies", 0, StudySummary.class);
    }

    /** @param change pause, resume or cancel */
    public StudySummary change(UUID id, String change) throws IOException, InterruptedException {
        return client.call("POST", "/studies/" + id + "/" + change, Map.of(), StudySummary.class);
    }

    /** @param change retry or cancel */
    public EvaluationInfo change(UUID id, int evaluation, String change) throws IOException, InterruptedException {
        return client.call(
                "POST", "/studies/" + id + "/evaluations/" + evaluation + "/" + change, Map.of(), EvaluationInfo.class);
    }

    public StudySummary patch(UUID id, Object patch) throws IOException, InterruptedException {
        return client.call("PATCH", "/studies/" + id, patch, StudySummary.class);
    }

    public EvaluationDetail evaluation(UUID id, int number) throws IOException, InterruptedException {
        return client.get("/studies/" + id + "/evaluations/" + number, EvaluationDetail.class);
    }

    public String history(UUID id) throws IOException, InterruptedException {
        return client.text("/studies/" + id + "/history");
    }

    public String report(UUID id) throws IOException, InterruptedException {
        return client.text("/studies/" + id + "/report");
    }

    /** The study with all its evaluations and iterations. */
    public Map<String, Object> export(UUID id) throws IOException, InterruptedException {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("summary", summary(id));
        all.put("definition", definition(id));
        for (String list : List.of("evaluations", "iterations")) {
            all.put(list, client.list("/studies/" + id + "/" + list, 0, JsonNode.class));
        }
        return all;
    }

    public StudyDefinition definition(UUID id) throws IOException, InterruptedException {
        return client.get("/studies/" + id + "/definition", StudyDefinition.class);
    }

    /** Those whose number is above {@code after}. */
    public List<Evaluation> evaluations(UUID id, int after) throws IOException, InterruptedException {
        return client.list("/studies/" + id + "/evaluations", after, Evaluation.class);
    }

    List<StudyFile> files(UUID id) throws IOException, InterruptedException {
        return client.list("/studies/" + id + "/files", 0, StudyFile.class);
    }
}
