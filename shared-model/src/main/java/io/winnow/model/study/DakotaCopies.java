package io.winnow.model.study;

import io.winnow.model.text.PathPatterns;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files and folders that {@code copyFiles} puts at the top of a run's folder, as Dakota does in a work directory. */
public final class DakotaCopies {
    private DakotaCopies() {}

    /**
     * Of two with one name the first counts, as in Dakota.
     *
     * @param files the paths of the study's files
     * @throws InvalidStudyException if a pattern matches nothing
     */
    public static List<Path> select(Fidelity fidelity, Collection<String> files) {
        Map<Path, Path> byName = new LinkedHashMap<>();
        for (String pattern : DakotaOptions.of(fidelity.wiring()).copyFiles()) {
            PathPatterns matcher = new PathPatterns(List.of(pattern));
            List<Path> matches = files.stream()
                    .map(Path::of)
                    .filter(matcher::match)
                    .map(file -> outermost(file, matcher))
                    .sorted()
                    .toList();
            if (matches.isEmpty()) {
                throw new InvalidStudyException(
                        "copyFiles", "'" + pattern + "' matches none of the files that travel with the study");
            }
            matches.forEach(match -> byName.putIfAbsent(match.getFileName(), match));
        }
        return List.copyOf(byName.values());
    }

    /** @throws InvalidStudyException if a pattern of any fidelity matches nothing */
    public static void check(StudyDefinition study, Collection<String> files) {
        study.fidelities().forEach(fidelity -> select(fidelity, files));
    }

    private static Path outermost(Path match, PathPatterns matcher) {
        Path parent = match.getParent();
        return parent != null && matcher.match(parent) ? outermost(parent, matcher) : match;
    }
}
