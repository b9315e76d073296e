package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A shell that leads a process group and runs commands in it, one at a time. A second process kills the group when
 * this JVM dies, even if that is killed outright.
 */
final class ProcessGroup {
    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final String LEADER = script("leader.sh");
    private static final String WATCHDOG = script("watchdog.sh");
    private static final String VARIABLE = "WINNOW_GROUP";

    private static final boolean HAS_SETSID = Stream.of(
                    requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
            .anyMatch(folder -> new File(folder, "setsid").canExecute());

    private final Process leader;
    private final Process watchdog;
    private volatile CompletableFuture<Integer> exit = CompletableFuture.completedFuture(0);

    ProcessGroup() throws IOException {
        String id = UUID.randomUUID().toString();
        leader = detach(Map.of(VARIABLE, id), "sh", "-s");
        try {
            write(leader, LEADER.getBytes(UTF_8));
            BufferedReader said = leader.inputReader(UTF_8);
            String group = said.readLine();
            if (group == null) {
                throw new IOException("sh cannot be started");
            }
            watchdog = detach(Map.of(), "sh", "-c", WATCHDOG, "winnow", group, VARIABLE + "=" + id);
            Thread listener = new Thread(() -> listen(said), "group " + group);
            listener.setDaemon(true);
            listener.start();
        } catch (IOException e) {
            leader.destroyForcibly();
            throw e;
        }
    }

    private static String script(String name) {
        try (InputStream script = requireNonNull(ProcessGroup.class.getResourceAsStream(name))) {
            // Without its comments, as it shows in process listings.
            return new String(script.readAllBytes(), UTF_8).replaceAll("(?m)^\\s*(#.*)?\n", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Process detach(Map<String, String> environment, String... program) throws IOException {
        // macOS has no setsid, but its shell gives a background job a group when job control is on.
        List<String> line = new ArrayList<>(
                HAS_SETSID ? List.of("setsid") : List.of("sh", "-c", "set -m; \"$@\" & wait $!", "winnow"));
        line.addAll(List.of(program));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(new File("/")).redirectError(ProcessBuilder.Redirect.DISCARD);
        SolverInput.withhold(builder.environment());
        builder.environment().putAll(environment);
        return builder.start();
    }

    private void listen(BufferedReader said) {
        try (said) {
            for (String line = said.readLine(); line != null; line = said.readLine()) {
                exit.complete(Integer.parseInt(line));
            }
        } catch (IOException e) {
            leader.destroyForcibly();
        }
        close();
        int code = leader.onExit().join().exitValue();
        exit.complete(code);
    }

    boolean alive() {
        return leader.isAlive() && watchdog.isAlive();
    }

    /** Gives the exit code of a {@link ShellLine}, once it has one. */
    CompletableFuture<Integer> start(byte[] line) throws IOException {
        ByteArrayOutputStream script = new ByteArrayOutputStream();
        script.writeBytes("signalled=; ".getBytes(UTF_8));
        script.writeBytes(line);
        script.writeBytes("; ended $?\n".getBytes(UTF_8));
        CompletableFuture<Integer> code = new CompletableFuture<>();
        exit = code;
        write(leader, script.toByteArray());
        return code;
    }

    /**
     * Asks with SIGTERM, so that mpirun can stop its ranks and a licence is given back, and then kills what is left.
     *
     * @param mark see {@link EscapedProcesses}
     */
    void kill(String mark) throws InterruptedException {
        try {
            Instant deadline = Instant.now().plus(GRACE);
            signal("TERM");
            while (Instant.now().isBefore(deadline)
                    && (!exit.isDone() || !EscapedProcesses.find(mark::equals).isEmpty())) {
                Thread.sleep(100);
            }
        } finally {
            close();
            EscapedProcesses.kill(mark::equals);
        }
    }

    /** Kills the group at once, and waits for its leader and its watchdog to be gone. */
    void close() {
        signal("KILL");
        try {
            leader.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
            watchdog.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void signal(String name) {
        try {
            write(watchdog, (name + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            // The watchdog has ended, or somebody has killed it.
            leader.descendants().forEach(ProcessHandle::destroyForcibly);
            leader.destroyForcibly();
        }
    }

    private static void write(Process process, byte[] lines) throws IOException {
        process.getOutputStream().write(lines);
        process.getOutputStream().flush();
    }
}
