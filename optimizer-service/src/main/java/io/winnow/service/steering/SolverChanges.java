package io.winnow.service.steering;

import io.winnow.model.amendment.StudyCopies;
import io.winnow.model.amendment.StudyDiff;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Json;
import io.winnow.service.study.FileStore;
import io.winnow.service.study.Revisions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the fidelities whose solver an amendment changes, so that their earlier runs are in doubt. */
@Component
class SolverChanges {
    /** With more changed files than this, nobody is asked which solver uses which. */
    private static final int MOST_TRACED = 20;

    private final FileStore store;

    SolverChanges(FileStore store) {
        this.store = store;
    }

    /** @param studyFile the hash of the study file itself, if it is among the files */
    Set<String> between(Revisions.Revision before, StudyDefinition after, List<StudyFile> files, String studyFile) {
        Set<String> inert = new HashSet<>();
        files.stream().filter(file -> file.sha256().equals(studyFile)).forEach(file -> inert.add(file.path()));
        Map<String, StudyFile> latest = new HashMap<>();
        Stream.concat(before.files().stream(), files.stream()).forEach(file -> latest.put(file.path(), file));
        inert.addAll(studyFiles(latest.values(), after));
        after.imports().forEach(table -> inert.add(table.file().replaceFirst("^\\./", "")));
        List<StudyFile> active =
                files.stream().filter(file -> !inert.contains(file.path())).toList();
        List<String> changed = StudyDiff.paths(before.files(), files).stream()
                .filter(path -> !inert.contains(path))
                .toList();
        Set<String> solvers = new LinkedHashSet<>();
        for (Fidelity old : before.definition().fidelities()) {
            after.fidelities().stream()
                    .filter(now -> now.name().equals(old.name())
                            && (!solver(now).equals(solver(old))
                                    || (!now.external() && usesAny(now, after, changed, active))))
                    .forEach(now -> solvers.add(now.name()));
        }
        return solvers;
    }

    /** A study file names every fidelity's script, though no solver reads it. */
    private List<String> studyFiles(Collection<StudyFile> files, StudyDefinition study) {
        List<StudyFile> candidates = files.stream()
                .filter(file -> StudyCopies.mayBeOne(file.path(), study))
                .toList();
        Set<String> likely =
                store.mentioning(candidates.stream().map(StudyFile::sha256).toList(), "fidelities");
        return candidates.stream()
                .filter(file -> likely.contains(file.sha256()) && isStudy(file))
                .map(StudyFile::path)
                .toList();
    }

    private boolean isStudy(StudyFile file) {
        try (InputStream content = store.open(file.sha256(), StudyReader.MAX_BYTES)) {
            return StudyCopies.isStudy(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its timeout and resources are among them, since a run may have failed for want of either. */
    private static JsonNode solver(Fidelity fidelity) {
        ObjectNode keys = Json.MAPPER.valueToTree(fidelity);
        return keys.without(List.of("cost", "parallel", "keep", "noisy", "noise"));
    }

    private boolean usesAny(Fidelity fidelity, StudyDefinition study, List<String> paths, List<StudyFile> files) {
        return paths.size() > MOST_TRACED || paths.stream().anyMatch(path -> uses(fidelity, study, path, files));
    }

    /** Any file may be any solver's, unless only other fidelities name it, and no other file does. */
    private boolean uses(Fidelity fidelity, StudyDefinition study, String path, List<StudyFile> files) {
        String name = path.replaceFirst("/$", "").replaceFirst(".*/", "");
        return names(fidelity, path, name)
                || study.fidelities().stream().noneMatch(other -> names(other, path, name))
                || !store.mentioning(
                                files.stream()
                                        .filter(file -> !file.path().equals(path))
                                        .map(StudyFile::sha256)
                                        .toList(),
                                name)
                        .isEmpty();
    }

    private static boolean names(Fidelity fidelity, String path, String name) {
        return solver(fidelity).toString().contains(name)
                || !TemplateCheck.select(fidelity.wiring().templates(), List.of(path))
                        .isEmpty();
    }
}
