package io.winnow.worker.solver;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.DakotaOptions;
import io.winnow.model.work.Assignment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the key that a driver which ran under Dakota may need, from how it failed here. */
final class DakotaHints {
    private static final Pattern NO_FILE =
            Pattern.compile("(?i)no such file|not found|(?:cannot|can't|could not|unable to) (?:open|find)|not exist");

    /** What dakota.interfacing raises for a response that the parameters file does not list. */
    private static final Pattern NO_RESPONSE = Pattern.compile("(?m)^(?:KeyError|IndexError)\\b");

    private DakotaHints() {}

    static Optional<String> of(Assignment assignment, Path directory, String log) {
        return nestedFile(assignment.files(), directory, log).or(() -> furtherResponse(assignment, log));
    }

    private static Optional<String> nestedFile(List<StudyFile> files, Path directory, String log) {
        // A name counts where it begins a path, as the driver would write one that it expects at the top.
        Set<String> missed = log.lines()
                .filter(NO_FILE.asPredicate())
                .flatMap(Pattern.compile("[\\s'\"`:,()\u2018\u2019]+")::splitAsStream)
                .map(word -> word.replaceFirst("^\\./", "").replaceFirst("/.*", ""))
                .collect(Collectors.toSet());
        return files.stream()
                .map(file -> Path.of(file.path()))
                .flatMap(path -> IntStream.rangeClosed(2, path.getNameCount()).mapToObj(end -> path.subpath(0, end)))
                .filter(path -> missed.contains(path.getFileName().toString())
                        && !Files.exists(directory.resolve(path.getFileName())))
                .findFirst()
                .map(path -> path.getFileName() + " is in " + path.getParent()
                        + "; for Dakota's link_files or copy_files, set 'dakota: {copyFiles: [\"" + path.getParent()
                        + "/*\"]}'");
    }

    private static Optional<String> furtherResponse(Assignment assignment, String log) {
        return DakotaOptions.of(assignment.fidelity().wiring()).responses().isEmpty()
                        && NO_RESPONSE.matcher(log).find()
                ? Optional.of("if the driver sets responses that the study does not use, list them all in its order,"
                        + " as in 'dakota: {responses: [a, b]}'")
                : Optional.empty();
    }
}
