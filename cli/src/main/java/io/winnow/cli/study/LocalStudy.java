package io.winnow.cli.study;

import static java.util.Objects.requireNonNull;

import io.winnow.client.command.BadInput;
import io.winnow.imports.Imported;
import io.winnow.imports.Tables;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.DakotaCopies;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Assignment;
import io.winnow.worker.solver.RunFolder;
import io.winnow.worker.solver.ScriptCheck;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A study file and the files that travel with it.
 *
 * @param content the study file byte for byte, by which a coordinator knows it among the files
 * @param files by their path within the study's folder
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record LocalStudy(byte[] content, StudyDefinition definition, Path folder, NavigableMap<String, Path> files) {
    /** @param own Winnow's files and folders for this command, which never travel */
    public static LocalStudy load(Path file, Set<Path> own) {
        return load(file, own, StudyReader::read);
    }

    /** The same for a study that is under way, whose ranges may have been narrowed since its baseline ran. */
    public static LocalStudy loadAmended(Path file, Set<Path> own) {
        return load(file, own, StudyReader::readAmended);
    }

    private static LocalStudy load(Path file, Set<Path> own, Function<byte[], StudyDefinition> reader) {
        if (Files.isDirectory(file)) {
            throw new BadInput(file + " is a folder. Give the study file, such as " + file.resolve("study.yaml"));
        }
        try (InputStream content = Files.newInputStream(file)) {
            byte[] text = content.readNBytes(StudyReader.MAX_BYTES + 1);
            StudyDefinition definition = reader.apply(text);
            Path folder = requireNonNull(file.toAbsolutePath().getParent());
            NavigableMap<String, Path> files = new FileSelection(folder, own).select(definition.files());
            TemplateCheck.run(
                    definition, files.keySet(), path -> Files.newInputStream(requireNonNull(files.get(path))));
            DakotaCopies.check(definition, files.keySet());
            definition.fidelities().stream()
                    .flatMap(fidelity -> ScriptCheck.of(fidelity, files::get).stream())
                    .findFirst()
                    .ifPresent(fault -> {
                        throw new InvalidStudyException("", fault);
                    });
            for (ImportSource table : definition.imports()) {
                if (!Files.isRegularFile(folder.resolve(table.file()))) {
                    throw new InvalidStudyException("import", "there is no file '" + table.file() + "' in " + folder);
                }
            }
            return new LocalStudy(text, definition, folder, files);
        } catch (InvalidStudyException e) {
            throw new BadInput(
                    e.faults().stream().map(fault -> file + ": " + fault).collect(Collectors.joining("\n")));
        } catch (IOException e) {
            throw new BadInput(Causes.of(e));
        }
    }

    /** Reads its tables of earlier runs, which takes seconds if they are large. */
    public Imported readImports() {
        try {
            return Tables.read(definition, path -> Files.newInputStream(folder.resolve(path)));
        } catch (InvalidStudyException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new BadInput(Causes.of(e));
        }
    }

    /** For a run on this machine. */
    public Assignment assignment(
            int evaluation, Fidelity fidelity, Map<String, Object> variables, List<StudyFile> manifest) {
        return Assignment.of(new UUID(0, 0), definition, evaluation, fidelity, variables, manifest);
    }

    public void layOut(Assignment assignment, Path directory) throws IOException, InterruptedException {
        RunFolder.create(directory, assignment.files(), file -> requireNonNull(files.get(file.path())));
    }

    static boolean executable(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }

    static InputStream open(Path file) throws IOException {
        return Files.isDirectory(file) ? InputStream.nullInputStream() : Files.newInputStream(file);
    }

    public List<StudyFile> manifest() throws IOException {
        List<StudyFile> manifest = new ArrayList<>();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            try (InputStream content = open(file.getValue())) {
                manifest.add(new StudyFile(file.getKey(), Sha256.of(content), executable(file.getValue())));
            }
        }
        return manifest;
    }
}
