package io.winnow.worker.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.client.disk.Disk;
import io.winnow.model.text.Json;
import io.winnow.model.work.Assignment;
import io.winnow.worker.solver.ShellLine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a worker and its job share of one attempt. It is apart from the run's folder, which a solver may clear. The study's
 * command is in a file that the scheduler never reads, so it cannot become a directive.
 */
record JobFolder(Path path) {
    private static final String ASSIGNMENT = "assignment.json";
    private static final String PUT_OFF = "put-off";

    Path script() {
        return path.resolve("job.sh");
    }

    /** The assignment comes last. From then on the attempt counts as submitted, whatever happens. */
    void write(Assignment assignment, byte[] command) throws IOException {
        Files.createDirectories(path);
        try (InputStream script = requireNonNull(JobFolder.class.getResourceAsStream("job.sh"))) {
            String text = new String(script.readAllBytes(), UTF_8)
                    .replace(
                            "=TICK",
                            "=" + TimeLimit.of(assignment.fidelity()).tick().toSeconds())
                    .replace("=FOLDER", "=" + ShellLine.quote(path.toString()));
            Files.write(script(), text.getBytes(ShellLine.FILE_NAMES));
        }
        // A site's program may run it as a command. A file system without modes may refuse, which the built-in
        // schedulers do not mind.
        var unused = script().toFile().setExecutable(true);
        Files.write(path.resolve("command.sh"), command);
        Disk.writeDurably(path.resolve(ASSIGNMENT), Json.MAPPER.writeValueAsBytes(assignment));
    }

    Optional<Assignment> assignment() throws IOException {
        Path file = path.resolve(ASSIGNMENT);
        return Files.exists(file)
                ? Optional.of(Json.MAPPER.readValue(Files.readAllBytes(file), Assignment.class))
                : Optional.empty();
    }

    /** Notes that the scheduler has certainly not taken the job, or that it may have. */
    void putOff(boolean certainly) throws IOException {
        if (certainly) {
            Files.write(path.resolve(PUT_OFF), new byte[0]);
        } else {
            Files.deleteIfExists(path.resolve(PUT_OFF));
        }
    }

    boolean isPutOff() {
        return Files.exists(path.resolve(PUT_OFF));
    }

    /** The last reading of the job's own clock. */
    Optional<Duration> clock() {
        try {
            return Optional.of(Duration.ofSeconds(
                    Long.parseLong(Files.readString(path.resolve("ran")).strip())));
        } catch (IOException | NumberFormatException e) {
            // It has not ticked yet, or is ticking just now.
            return Optional.empty();
        }
    }

    /** Whether the solver has ended, which its job notes a little before it gives the exit code. */
    boolean ended() throws IOException {
        return exit().isPresent() || Files.exists(path.resolve("ended"));
    }

    /** From the solver's start to its end, if its job has noted both. */
    Optional<Duration> solverTime() {
        try {
            return Optional.of(Duration.between(
                    Files.getLastModifiedTime(path.resolve("began")).toInstant(),
                    Files.getLastModifiedTime(path.resolve("ended")).toInstant()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The solver's exit code, once it has ended. Listing the folder gets past what NFS has cached. */
    OptionalInt exit() throws IOException {
        Path file = path.resolve("exit");
        try {
            return Disk.list(path).contains(file)
                    ? OptionalInt.of(Integer.parseInt(new String(Files.readAllBytes(file), UTF_8).strip()))
                    : OptionalInt.empty();
        } catch (NoSuchFileException | NotDirectoryException | NumberFormatException e) {
            return OptionalInt.empty();
        }
    }
}
