package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.disk.Disk;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The one study of a data folder, which a second {@code run} finds again. */
public final class KeptStudy {
    private static final int MOST_NAMED = 5;

    private final Path folder;
    private final StudyApi api;

    /** The idempotency key, written before the submission, so a kill just after it cannot make a second study. */
    private final Path keyFile;

    private final Path idFile;

    /** The name and the stop as the study file last gave them. */
    private final Path stopFile;

    public KeptStudy(Path folder, StudyApi api) {
        this.folder = folder;
        this.api = api;
        this.keyFile = folder.resolve("study-key");
        this.idFile = folder.resolve("study-id");
        this.stopFile = folder.resolve("study-stop");
    }

    public UUID submitOrFind(LocalStudy study) throws IOException, InterruptedException {
        if (Files.exists(idFile)) {
            UUID id = UUID.fromString(Files.readString(idFile).strip());
            if (carryOn(summary(id), study)) {
                return id;
            }
            Files.deleteIfExists(keyFile);
            Files.delete(idFile);
        }
        UUID id =
                api.submit(study, Disk.readOrCreate(keyFile, Secrets::generate)).id();
        Disk.writeDurably(stopFile, changeable(study.definition()));
        Disk.writeDurably(idFile, (id + "\n").getBytes(UTF_8));
        return id;
    }

    private StudySummary summary(UUID id) throws IOException, InterruptedException {
        try {
            return api.summary(id);
        } catch (Refusal refusal) {
            if (refusal.status() == 404) {
                throw new BadInput("The study of the data folder " + folder + " is not in this database."
                        + " Set WINNOW_DATABASE_URL as it was, or give another --data.");
            }
            throw refusal;
        }
    }

    /** False if the study is to be started afresh, because it has no costly run to lose and has been changed. */
    private boolean carryOn(StudySummary kept, LocalStudy study) throws IOException, InterruptedException {
        StudyDefinition definition = api.definition(kept.id());
        StudyDefinition wanted = study.definition();
        boolean sameDefinition = definition.with(wanted.name(), wanted.stop()).equals(wanted);
        List<StudyFile> stored = api.files(kept.id());
        List<StudyFile> here = study.manifest();
        boolean neverWorked = kept.state() == StudyState.FAILED && kept.stopReason() != null && kept.best() == null;
        if (neverWorked && !(sameDefinition && Set.copyOf(stored).equals(Set.copyOf(here)))) {
            Path copy = folder.resolve("history-" + kept.id() + ".csv");
            HistoryFile.write(copy, api.history(kept.id()));
            Commands.say("The study failed and has been changed, so it starts afresh. Its history is kept as " + copy);
            return false;
        }
        if (!sameDefinition) {
            throw new BadInput("The data folder " + folder
                    + " holds a study whose file was different in more than its name and stop."
                    + " Undo the change to carry on with it, or give another --data to start a new one.");
        }
        List<String> changed = stored.stream()
                .filter(Predicate.not(Set.copyOf(here)::contains))
                .map(StudyFile::path)
                .limit(MOST_NAMED)
                .toList();
        if (!changed.isEmpty()) {
            Commands.say("Changed since the study began: " + String.join(", ", changed)
                    + ". The study keeps the files that it began with; give another --data to start a new one.");
        }
        followStop(kept.id(), wanted);
        if (kept.resumable()) {
            Commands.say(kept.error() == null ? "Resuming the paused study." : "Trying again after: " + kept.error());
            api.change(kept.id(), "resume");
        }
        return true;
    }

    /** Only an edit of the file counts, so a budget that was raised in the dashboard stands. */
    private void followStop(UUID id, StudyDefinition wanted) throws IOException, InterruptedException {
        JsonNode before =
                Json.MAPPER.readTree(Files.exists(stopFile) ? Files.readAllBytes(stopFile) : changeable(wanted));
        JsonNode now = Json.MAPPER.readTree(changeable(wanted));
        if (!before.path("name").equals(now.path("name"))) {
            api.patch(id, Map.of("name", wanted.name()));
        }
        if (!before.path("stop").equals(now.path("stop"))) {
            ObjectNode stop = Json.MAPPER.createObjectNode();
            before.path("stop").propertyNames().forEach(stop::putNull);
            api.patch(id, Map.of("stop", stop.setAll((ObjectNode) now.get("stop"))));
        }
        Disk.writeDurably(stopFile, changeable(wanted));
    }

    private static byte[] changeable(StudyDefinition study) {
        return Json.MAPPER.writeValueAsBytes(Map.of("name", study.name(), "stop", study.stop()));
    }
}
