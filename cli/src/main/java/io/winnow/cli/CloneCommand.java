package io.winnow.cli;

import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.StudyClone;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.imports.Imported;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "clone",
        description = "Writes a study into a folder that can be submitted, with its files and its runs so far.",
        footer = "%nExample: winnow clone ID vane-2 && winnow submit vane-2/study.yaml")
final class CloneCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1", paramLabel = "DIR", description = "A folder that is new or empty.")
    private Path folder;

    @Mixin
    private Output output;

    private record Result(String study, String history, int revision, List<String> files, List<String> notes) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        StudyClone clone = StudyClone.write(study.api(), study.id(), folder);
        List<String> notes = check(clone);
        notes.forEach(Commands::say);
        output.print(
                new Result(
                        clone.study().toString(), clone.history().toString(), clone.revision(), clone.files(), notes),
                () -> "Wrote revision " + clone.revision() + " as " + clone.study() + ", with its files and with "
                        + clone.history() + " as its import. Those runs cost the clone nothing. Next:\n  winnow submit "
                        + clone.study());
        return 0;
    }

    /** Reads it as a submission will. A study that came by the API may have had files that no folder can send. */
    private static List<String> check(StudyClone clone) {
        try {
            LocalStudy written = LocalStudy.load(clone.study(), Set.of());
            Imported imported = written.readImports();
            List<String> notes = new ArrayList<>(imported.notes());
            List<String> staying = clone.files().stream()
                    .filter(path -> !written.files().containsKey(path))
                    .toList();
            if (!staying.isEmpty()) {
                notes.add("These files are written, but will not travel with the clone: " + Words.list(staying) + ".");
            }
            return notes;
        } catch (BadInput e) {
            return List.of("The clone needs mending before it can be submitted. " + e.getMessage());
        }
    }
}
