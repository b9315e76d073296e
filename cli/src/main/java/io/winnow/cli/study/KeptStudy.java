package io.winnow.cli.study;

import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.worker.client.Refusal;
import io.winnow.worker.command.BadInput;
import io.winnow.worker.command.Commands;
import io.winnow.worker.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The one study of a data folder. The folder holds the key under which it was submitted, and so finds it again. */
public final class KeptStudy {
    private final Path folder;
    private final Path keyFile;
    private final StudyApi api;

    public KeptStudy(Path folder, StudyApi api) {
        this.folder = folder;
        this.keyFile = folder.resolve("study-key");
        this.api = api;
    }

    public StudySummary submitOrFind(LocalStudy study) throws IOException, InterruptedException {
        boolean known = Files.exists(keyFile);
        StudySummary summary;
        try {
            summary = api.submit(
                    study, Disk.readOrCreate(keyFile, () -> UUID.randomUUID().toString()));
        } catch (Refusal refusal) {
            if (refusal.status() != 422) {
                throw refusal;
            }
            throw new BadInput("The data folder " + folder + " holds a study whose file was different."
                    + " Undo the change to carry on with it, or give another --data to start a new one.");
        }
        if (known) {
            warnOfChanges(study, summary.id());
        }
        return summary;
    }

    private void warnOfChanges(LocalStudy study, UUID id) throws IOException, InterruptedException {
        Set<StudyFile> here = Set.copyOf(study.manifest());
        List<String> changed = api.files(id).stream()
                .filter(stored -> !here.contains(stored))
                .map(StudyFile::path)
                .limit(5)
                .toList();
        if (!changed.isEmpty()) {
            Commands.say("Changed since the study began: " + String.join(", ", changed)
                    + ". The study keeps the files that it began with; give another --data to start a new one.");
        }
    }

    /** After a solver that never worked, the next run should try the mended one, and not repeat the bad news. */
    public void setAsideIfHopeless(StudySummary failed, Path history) throws IOException {
        if (failed.stopReason() != null) {
            Path copy = folder.resolve("history-" + failed.id() + ".csv");
            Files.copy(history, copy, StandardCopyOption.REPLACE_EXISTING);
            Files.delete(keyFile);
            Commands.say("The same command starts the study afresh. This history is kept as " + copy);
        }
    }
}
