package io.winnow.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.model.text.Json;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A process that a test started, with its output in files. */
public final class Child implements AutoCloseable {
    /** The checkout; tests run in the module's folder. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final String MARK = "WINNOW_TEST_CHILD";

    private final Process process;
    private final Path out;
    private final Path err;
    private final String mark = UUID.randomUUID().toString();

    public Child(Path folder, Map<String, String> environment, List<String> line) throws IOException {
        Path logs = Files.createDirectories(folder.resolve(".logs"));
        out = logs.resolve(mark + ".out");
        err = logs.resolve(mark + ".err");
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("WINNOW_"));
        builder.environment().putAll(environment);
        builder.environment().put(MARK, mark);
        process = builder.start();
    }

    /** Starts the launcher, as a user does. */
    public static Child winnow(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        // A build that runs in the background has SIGINT ignored, and its children would inherit that.
        List<String> line = new ArrayList<>(linux() ? List.of("env", "--default-signal=INT") : List.of());
        line.add(ROOT.resolve("winnow").toString());
        Stream.of(arguments).map(String::valueOf).forEach(line::add);
        return new Child(folder, environment, line);
    }

    /** For a condition that starts a process, or asks a server, each time that it is tried. */
    public static ConditionFactory patiently() {
        return await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(400));
    }

    /** Writes a shell script that can be run. */
    public static Path script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + text + "\n");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    public static boolean linux() {
        return System.getProperty("os.name").equals("Linux");
    }

    public static boolean root() {
        return linux() && System.getProperty("user.name").equals("root");
    }

    public static boolean onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
    }

    /** Skips the test on a user's machine, and fails it in CI. */
    public static void require(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as("CI needs " + what).isTrue();
        }
        assumeTrue(present, "This test needs " + what);
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Kills it as {@code kill -9} does, and leaves its children to their fate. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    public long pid() {
        return process.pid();
    }

    public boolean alive() {
        return process.isAlive();
    }

    public int exit() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("ended in time; it said:%n%s", err())
                .isTrue();
        return process.exitValue();
    }

    public Child ends(int code) throws IOException, InterruptedException {
        assertThat(exit()).as("exit code; it said:%n%s%s", out(), err()).isEqualTo(code);
        return this;
    }

    public String out() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8);
    }

    public String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    public <T> T json(Class<T> type) throws IOException {
        return Json.MAPPER.readValue(out(), type);
    }

    public Child says(String words) throws IOException {
        await().atMost(PATIENCE).until(() -> !alive() || (out() + err()).contains(words));
        assertThat(out() + err()).contains(words);
        return this;
    }

    public void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid()).start().waitFor();
    }

    /** Every live process that descends from this one, orphans included. Empty where there is no /proc. */
    public List<ProcessHandle> family() {
        return ProcessHandle.allProcesses().filter(this::marked).toList();
    }

    private boolean marked(ProcessHandle other) {
        try {
            return Files.readString(Path.of("/proc/" + other.pid() + "/environ"), StandardCharsets.ISO_8859_1)
                    .contains(MARK + "=" + mark);
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
        process.destroyForcibly();
        family().forEach(ProcessHandle::destroyForcibly);
    }
}
