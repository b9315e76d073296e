package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A shell command in a process group of its own, which dies with this JVM even when that is killed outright. */
final class ProcessGroup {
    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final String TETHER = script();
    private static final boolean HAS_SETSID = Stream.of(
                    requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
            .anyMatch(folder -> new File(folder, "setsid").canExecute());

    private final Process process;
    private final String mark;

    /** @param mark see {@link Strays} */
    ProcessGroup(String command, Path directory, Path log, String mark, Consumer<Map<String, String>> environment)
            throws IOException {
        // macOS has no setsid, but its shell gives a background job a group when job control is on.
        List<String> line = new ArrayList<>(
                HAS_SETSID ? List.of("setsid") : List.of("sh", "-c", "set -m; \"$@\" & wait $!", "winnow"));
        line.addAll(List.of("sh", "-c", TETHER, "winnow", mark, command));
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        environment.accept(builder.environment());
        this.process = builder.start();
        this.mark = mark;
    }

    private static String script() {
        try (InputStream script = requireNonNull(ProcessGroup.class.getResourceAsStream("tether.sh"))) {
            // Without its comments, as it shows in process listings.
            return new String(script.readAllBytes(), UTF_8).replaceAll("(?m)^\\s*(#.*)?\n", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Process process() {
        return process;
    }

    /** Asks with SIGTERM, so that mpirun can stop its ranks and a licence is given back, and then kills what is left. */
    void kill() throws InterruptedException {
        try (OutputStream tether = process.getOutputStream()) {
            tether.write("TERM\n".getBytes(UTF_8));
            tether.flush();
            Instant deadline = Instant.now().plus(GRACE);
            process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
            while (Instant.now().isBefore(deadline)
                    && !Strays.find(mark::equals).isEmpty()) {
                Thread.sleep(100);
            }
        } catch (IOException e) {
            // The solver has killed its own tether, so only the search below can reach it.
            process.descendants().forEach(ProcessHandle::destroyForcibly);
        }
        Strays.kill(mark::equals);
        if (!process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
            process.destroyForcibly();
        }
    }
}
