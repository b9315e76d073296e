package io.winnow.worker.solver;

import io.winnow.model.api.StudyFile;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Assignment;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds in a failed run's logs that Slurm let it down. The exit code cannot tell: srun gives 1 for a step that ran out of
 * memory, and a script may go on after srun has failed. "Job step aborted" and a bare "CANCELLED" say nothing, since they
 * also follow a solver's own MPI_Abort.
 */
final class SlurmMessages {
    private static final Pattern FAULT = Pattern.compile(
            "srun: error: (Unable to (confirm allocation|create step|allocate resources)"
                    + "|Slurm job \\d+ has expired|Node failure on|Task launch for|Application launch failed|\\S+: tasks? \\S+: Out Of Memory)"
                    + "|error: Detected \\d+ oom.kill event"
                    + "|error: \\*\\*\\* (STEP|JOB) \\S+ ON \\S+ CANCELLED AT .{1,40} DUE TO (PREEMPTION|NODE FAILURE|JOB REQUEUE)");

    private static final Pattern WAIT = Pattern.compile("srun: Job \\d+ step creation (temporarily|still) disabled");

    private static final int FILES_READ = 20;

    private SlurmMessages() {}

    static Optional<String> fault(Assignment assignment, Path directory) {
        return find(FAULT, assignment, directory);
    }

    /** That a step waited for others, which explains a timeout. */
    static Optional<String> waited(Assignment assignment, Path directory) {
        return find(WAIT, assignment, directory);
    }

    /** Scripts often send a step's errors to a file of their own, so the ends of the run's newest files are read too. */
    private static Optional<String> find(Pattern message, Assignment assignment, Path directory) {
        Map<String, String> given = assignment.files().stream()
                .collect(Collectors.toMap(StudyFile::path, StudyFile::sha256, (one, other) -> one));
        Stream<Path> written = Stream.ofNullable(directory.toFile().listFiles(File::isFile))
                .flatMap(Stream::of)
                .map(file -> Map.entry(file.toPath(), file.lastModified()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(FILES_READ)
                .map(Map.Entry::getKey);
        return Stream.concat(Stream.of(directory.resolve(RunLog.NAME)), written)
                .distinct()
                .flatMap(file -> RunLog.tailOf(file)
                        .text()
                        .lines()
                        .filter(message.asPredicate())
                        .limit(1)
                        .filter(line -> !unchanged(file, given)))
                .map(String::strip)
                .findFirst();
    }

    /** A log that came with the study tells of another run. */
    private static boolean unchanged(Path file, Map<String, String> given) {
        String sha256 = given.get(file.getFileName().toString());
        try (InputStream content = Files.newInputStream(file)) {
            return sha256 != null && sha256.equals(Sha256.of(content));
        } catch (IOException e) {
            return false;
        }
    }
}
