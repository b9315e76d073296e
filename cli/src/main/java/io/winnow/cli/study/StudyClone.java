package io.winnow.cli.study;

import static java.util.Objects.requireNonNull;

import io.winnow.client.command.BadInput;
import io.winnow.client.disk.Disk;
import io.winnow.model.amendment.StudyCopies;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyWriter;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A study's latest revision and its runs, as a folder that can be submitted.
 *
 * @param files those of the study that were written beside the two
 */
public record StudyClone(Path study, Path history, int revision, List<String> files) {
    /** Leaves nothing in the folder if it fails. */
    public static StudyClone write(StudyApi api, UUID id, Path folder) throws IOException, InterruptedException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                && !(Files.isDirectory(folder) && Disk.list(folder).isEmpty())) {
            throw new BadInput(folder + " is not an empty folder, and clone overwrites nothing. Name a new one.");
        }
        int revision = api.summary(id).revision();
        Files.createDirectories(folder);
        try {
            return fill(api, id, revision, folder);
        } catch (IOException | InterruptedException | RuntimeException e) {
            for (Path entry : Disk.list(folder)) {
                Disk.delete(entry);
            }
            throw e;
        }
    }

    private static StudyClone fill(StudyApi api, UUID id, int revision, Path folder)
            throws IOException, InterruptedException {
        StudyDefinition definition = api.definition(id, revision);

        List<String> files = new ArrayList<>();
        for (StudyFile file : api.files(id, revision)) {
            Path target = folder.resolve(file.path());
            fetch(api, id, file, target);
            if (StudyCopies.mayBeOne(file.path(), definition) && isStudy(target)) {
                Files.delete(target);
            } else {
                files.add(file.path());
            }
        }
        // Not history.csv, which is what people give to export and to run.
        Path history = Files.createFile(unused(folder, "earlier-runs", ".csv"));
        api.history(id, history);
        Path study = Files.createFile(unused(folder, "study", ".yaml"));
        Files.writeString(
                study,
                "# A clone of study " + id + " at its revision " + revision + ".\n"
                        + StudyWriter.yaml(startingFrom(history, definition, folder)));
        return new StudyClone(study, history, revision, files);
    }

    private static void fetch(StudyApi api, UUID id, StudyFile file, Path target)
            throws IOException, InterruptedException {
        Files.createDirectories(file.folder() ? target : requireNonNull(target.getParent()));
        if (file.folder()) {
            return;
        }
        api.download(id, file, Files.createFile(target));
        try (InputStream content = Files.newInputStream(target)) {
            if (!Sha256.of(content).equals(file.sha256())) {
                throw new IOException("'" + file.path() + "' was damaged on its way here");
            }
        }
        if (file.executable() && !target.toFile().setExecutable(true, false)) {
            throw new IOException(target + " cannot be made executable");
        }
    }

    private static boolean isStudy(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return StudyCopies.isStudy(content);
        }
    }

    private static Path unused(Path folder, String stem, String extension) {
        Path file = folder.resolve(stem + extension);
        for (int number = 2; Files.exists(file); number++) {
            file = folder.resolve(stem + "-" + number + extension);
        }
        return file;
    }

    /** The history has the runs of the old imports too. A pattern of files may have matched only the old study file. */
    private static StudyDefinition startingFrom(Path history, StudyDefinition study, Path folder) throws IOException {
        ObjectNode tree = Json.MAPPER.valueToTree(study);
        tree.putArray("import")
                .add(Json.MAPPER.<ObjectNode>valueToTree(ImportSource.of(String.valueOf(history.getFileName()))));
        if (study.files() != null) {
            ArrayNode patterns = tree.putArray("files");
            for (String pattern : study.files()) {
                if (matches(pattern, folder)) {
                    patterns.add(pattern);
                }
            }
        }
        return Json.MAPPER.treeToValue(tree, StudyDefinition.class);
    }

    private static boolean matches(String pattern, Path folder) throws IOException {
        try {
            new FileSelection(folder, Set.of()).select(List.of(pattern));
            return true;
        } catch (InvalidStudyException e) {
            return false;
        }
    }
}
