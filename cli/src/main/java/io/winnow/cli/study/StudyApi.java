package io.winnow.cli.study;

import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.api.Activity;
import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.ImportResult;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

/** The coordinator's routes for studies. */
public final class StudyApi {
    private final ApiClient client;

    public StudyApi(ApiClient client) {
        this.client = client;
    }

    public StudySummary submit(LocalStudy study, String idempotencyKey) throws IOException, InterruptedException {
        Multipart form = new Multipart(study);
        for (String table : study.definition().imports().stream()
                .map(ImportSource::file)
                .distinct()
                .toList()) {
            form.addFile("import", table, study.folder().resolve(table));
        }
        return client.upload(
                "/studies",
                Map.of("Content-Type", form.contentType(), "Idempotency-Key", idempotencyKey),
                form.body(),
                StudySummary.class);
    }

    /** Makes the study what its file and folder now say. */
    AmendmentResult amend(
            UUID id, LocalStudy study, EarlierRuns earlierRuns, Map<String, String> earlierValues, boolean dryRun)
            throws IOException, InterruptedException {
        Multipart form = new Multipart(study);
        form.addField("earlierRuns", Words.of(earlierRuns));
        form.addField("earlierValues", Json.MAPPER.writeValueAsString(earlierValues));
        return client.upload(
                "PATCH",
                "/studies/" + id + "?whole=true&dryRun=" + dryRun,
                Map.of("Content-Type", form.contentType()),
                form.body(),
                AmendmentResult.class);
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

    /** @param change retry, cancel, exclude or include */
    public EvaluationInfo change(UUID id, int evaluation, String change) throws IOException, InterruptedException {
        return client.call(
                "POST", "/studies/" + id + "/evaluations/" + evaluation + "/" + change, Map.of(), EvaluationInfo.class);
    }

    /** @param result with outputs, or with a failure */
    public EvaluationInfo correct(UUID id, int evaluation, Map<String, ?> result)
            throws IOException, InterruptedException {
        return client.call(
                "PUT", "/studies/" + id + "/evaluations/" + evaluation + "/result", result, EvaluationInfo.class);
    }

    public List<Activity> activity(UUID id) throws IOException, InterruptedException {
        return client.list("/studies/" + id + "/activity", 0, Activity.class);
    }

    /** The numbers of the excluded evaluations. */
    public List<Integer> excluded(UUID id) throws IOException, InterruptedException {
        // A coordinator of release 0.1.0 passes over the parameter.
        return client.list("/studies/" + id + "/evaluations?excluded=true", 0, Evaluation.class).stream()
                .filter(Evaluation::excluded)
                .map(Evaluation::evaluation)
                .toList();
    }

    public StudySummary patch(UUID id, Object patch) throws IOException, InterruptedException {
        return client.call("PATCH", "/studies/" + id, patch, StudySummary.class);
    }

    public EvaluationDetail evaluation(UUID id, int number) throws IOException, InterruptedException {
        return client.get("/studies/" + id + "/evaluations/" + number, EvaluationDetail.class);
    }

    /** @param target a file that exists */
    public void history(UUID id, Path target) throws IOException, InterruptedException {
        client.downloadDocument("/studies/" + id + "/history", target);
    }

    public String report(UUID id) throws IOException, InterruptedException {
        return client.text("/studies/" + id + "/report");
    }

    /** The study with all its evaluations and iterations, and the record of its changes. */
    public void export(UUID id, Path target) throws IOException, InterruptedException {
        try (Writer text = Files.newBufferedWriter(target);
                JsonGenerator json = Json.MAPPER
                        .writer()
                        .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                        .createGenerator(text)) {
            json.writeStartObject();
            json.writePOJOProperty("summary", summary(id));
            json.writePOJOProperty("definition", definition(id));
            for (String list : List.of("evaluations", "iterations")) {
                json.writeArrayPropertyStart(list);
                client.forEach("/studies/" + id + "/" + list, 0, json::writePOJO);
                json.writeEndArray();
            }
            exportActivity(id, json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void exportActivity(UUID id, JsonGenerator json) throws IOException, InterruptedException {
        try {
            json.writePOJOProperty("activity", activity(id));
        } catch (Refusal refusal) {
            // A coordinator of release 0.1.0 keeps no record.
            if (refusal.status() != 404) {
                throw refusal;
            }
        }
    }

    public StudyDefinition definition(UUID id) throws IOException, InterruptedException {
        return client.get("/studies/" + id + "/definition", StudyDefinition.class);
    }

    /** Those whose number is above {@code after}. */
    public List<Evaluation> evaluations(UUID id, int after) throws IOException, InterruptedException {
        return client.list("/studies/" + id + "/evaluations", after, Evaluation.class);
    }

    StudyDefinition definition(UUID id, int revision) throws IOException, InterruptedException {
        return client.get("/studies/" + id + "/definition?revision=" + revision, StudyDefinition.class);
    }

    List<StudyFile> files(UUID id, int revision) throws IOException, InterruptedException {
        return client.list("/studies/" + id + "/files?revision=" + revision, 0, StudyFile.class);
    }

    /** @param target a file that exists */
    void download(UUID id, StudyFile file, Path target) throws IOException, InterruptedException {
        client.download("/studies/" + id + "/files/" + file.sha256(), target);
    }
}
