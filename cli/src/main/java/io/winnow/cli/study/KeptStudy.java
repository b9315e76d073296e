package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.disk.Disk;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import io.winnow.model.text.Sha256;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The one study of a data folder, which a second {@code run} finds again. */
public final class KeptStudy {
    private static final int MOST_NAMED = 5;
    private static final String ID_FILE = "study-id";

    private final Path folder;
    private final StudyApi api;

    /** The idempotency key, written before the submission, so a kill just after it cannot make a second study. */
    private final Path keyFile;

    private final Path idFile;

    /** The name and the stop as the study file last gave them. */
    private final Path stopFile;

    /** The revision that the study file last stood for. With no such file, it is the first. */
    private final Path revisionFile;

    public KeptStudy(Path folder, StudyApi api) {
        this.folder = folder;
        this.api = api;
        this.keyFile = folder.resolve("study-key");
        this.idFile = folder.resolve(ID_FILE);
        this.stopFile = folder.resolve("study-stop");
        this.revisionFile = folder.resolve("study-revision");
    }

    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(ID_FILE));
    }

    /** @param amendment null unless an edited study is to be amended */
    public UUID submitOrFind(LocalStudy study, @Nullable AmendmentOptions amendment)
            throws IOException, InterruptedException {
        if (Files.exists(idFile)) {
            UUID id = UUID.fromString(Files.readString(idFile).strip());
            StudySummary kept = summary(id);
            if (amendment != null) {
                amend(id, study, amendment);
                return id;
            }
            if (carryOn(kept, study)) {
                return id;
            }
            Files.deleteIfExists(revisionFile);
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

    private void amend(UUID id, LocalStudy study, AmendmentOptions amendment) throws IOException, InterruptedException {
        AmendmentResult result = amendment.send(api, id, study, false);
        Commands.say(amendment.account(result, false));
        Disk.writeDurably(revisionFile, (result.summary().revision() + "\n").getBytes(UTF_8));
        Disk.writeDurably(stopFile, changeable(study.definition()));
        resume(result.summary());
    }

    /** False if the study is to be started afresh, because it has no costly run to lose and has been changed. */
    private boolean carryOn(StudySummary kept, LocalStudy study) throws IOException, InterruptedException {
        UUID id = kept.id();
        List<Integer> revisions = revisionsOf(study.definition(), kept);
        Set<StudyFile> here = Set.copyOf(study.manifest());
        boolean edited = true;
        for (int i = 0; edited && i < revisions.size(); i++) {
            edited = !Set.copyOf(api.files(id, revisions.get(i))).equals(here);
        }
        boolean neverWorked = kept.state() == StudyState.FAILED && kept.stopReason() != null && kept.best() == null;
        if (neverWorked && edited) {
            Path copy = folder.resolve("history-" + id + ".csv");
            HistoryFile.write(copy, api, id);
            Commands.say("The study failed and has been changed, so it starts afresh. Its history is kept as " + copy);
            return false;
        }
        if (revisions.isEmpty()) {
            throw new BadInput("The data folder " + folder
                    + " holds a study whose file was different in more than its name and stop."
                    + " Give --amend to apply the change and keep its runs, or another --data to start a new one.");
        }
        if (!revisions.contains(kept.revision())) {
            Commands.say("The study has been amended elsewhere, and carries on under its revision " + kept.revision()
                    + ". With --amend it would go back to what its file says.");
        }
        if (edited) {
            warnOfFiles(api.files(id, kept.revision()), here, study);
        }
        followStop(id, study.definition());
        resume(kept);
        return true;
    }

    /** Those that agree with the file in all but name and stop, among the one that it last stood for and the later ones. */
    private List<Integer> revisionsOf(StudyDefinition wanted, StudySummary kept)
            throws IOException, InterruptedException {
        int first = Files.exists(revisionFile)
                ? Integer.parseInt(Files.readString(revisionFile).strip())
                : 1;
        List<Integer> found = new ArrayList<>();
        for (int revision = kept.revision(); revision >= Math.min(first, kept.revision()); revision--) {
            if (api.definition(kept.id(), revision)
                    .with(wanted.name(), wanted.stop())
                    .equals(wanted)) {
                found.add(revision);
            }
        }
        return found;
    }

    private static void warnOfFiles(List<StudyFile> stored, Set<StudyFile> here, LocalStudy study) throws IOException {
        String own = Sha256.of(new ByteArrayInputStream(study.content()));
        List<String> studyFile = here.stream()
                .filter(file -> file.sha256().equals(own))
                .map(StudyFile::path)
                .toList();
        List<String> changed = stored.stream()
                .filter(Predicate.not(here::contains))
                .map(StudyFile::path)
                .filter(Predicate.not(studyFile::contains))
                .limit(MOST_NAMED)
                .toList();
        if (!changed.isEmpty()) {
            Commands.say("Changed since the study began: " + String.join(", ", changed)
                    + ". The study keeps the files that it has stored."
                    + " Give --amend to use the new ones, or another --data to start a new study.");
        }
    }

    private void resume(StudySummary kept) throws IOException, InterruptedException {
        if (kept.resumable()) {
            Commands.say(kept.error() == null ? "Resuming the paused study." : "Trying again after: " + kept.error());
            api.change(kept.id(), "resume");
        }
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
