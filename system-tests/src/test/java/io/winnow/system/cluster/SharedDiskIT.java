package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.client.disk.FolderLock;
import io.winnow.model.api.StudyState;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Relay;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Hosts that share a folder, and whose file locks do not reach each other. Each has its own name, processes and boot id,
 * and its own file mounted over each lock file.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SharedDiskIT {
    /** Its arguments are the host's name and the command. The shell stays, as the host's init. */
    private static final String BOOT = """
            echo "$0" >/proc/sys/kernel/hostname
            own=$(mktemp -d .hostXXXXXX)
            cat /proc/sys/kernel/random/uuid >"$own/boot"
            mount --bind "$own/boot" /proc/sys/kernel/random/boot_id
            { cat /etc/hosts; echo "127.0.0.1 $0"; } >"$own/hosts"
            mount --bind "$own/hosts" /etc/hosts
            for lock in data/.winnow-lock */worker-*/.winnow-lock; do mount --bind "$(mktemp -p "$own")" "$lock"; done
            "$@"
            exit
            """;

    private final List<Child> hosts = new ArrayList<>();
    private Path folder;
    private Child coordinator;
    private Api api;

    private Child on(String host, Map<String, String> environment, String command) throws IOException {
        List<String> line = new ArrayList<>(
                List.of("unshare", "--uts", "--pid", "--kill-child", "--mount-proc", "sh", "-euc", BOOT, host));
        line.add(Child.ROOT.resolve("winnow").toString());
        line.addAll(List.of(command.split(" ", -1)));
        Child child = new Child(folder, environment, line);
        hosts.add(child);
        return child;
    }

    private Child serve(String host, String flags) throws IOException {
        return on(host, Map.of(), "serve --data data --port 0 --lease 4s" + flags);
    }

    private void use(Child started) throws IOException {
        coordinator = started.says("The admin token is in");
        api = new Api(
                started.err().replaceFirst("(?s).*serving at (\\S+)\\. .*", "$1"),
                Files.readString(folder.resolve("data/token")).strip());
    }

    private Child worker(String host, Api server, Study study, String flags) throws IOException {
        return on(host, server.environment(), "worker --pool " + study.pool() + " " + flags);
    }

    private void signal(String name, Stream<ProcessHandle> processes) throws Exception {
        List<String> line = new ArrayList<>(List.of("kill", "-s", name));
        processes.forEach(process -> line.add(Long.toString(process.pid())));
        // One of them may have ended meanwhile.
        new Child(folder, Map.of(), line).exit();
    }

    private static Stream<ProcessHandle> programs(Child host, String name) {
        return ProcessHandle.of(host.pid())
                .orElseThrow()
                .descendants()
                .filter(process -> process.info().command().orElse("").endsWith("/" + name));
    }

    private static Stream<ProcessHandle> postmaster(Child host) {
        List<ProcessHandle> all = programs(host, "postgres").toList();
        return all.stream()
                .filter(process -> process.parent().filter(all::contains).isEmpty());
    }

    private static boolean frozen(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                    .contains("(stopped)");
        } catch (IOException e) {
            return !process.isAlive();
        }
    }

    private Map<Path, String> listing(String name) throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder.resolve(name))) {
            for (Path file : all.toList()) {
                files.put(
                        file,
                        Files.readAttributes(file, "unix:ino,size,ctime,mode").toString());
            }
        }
        return files;
    }

    @BeforeAll
    void start(@TempDir Path shared) throws Exception {
        folder = shared;
        Child.require(
                Child.root()
                        && new Child(folder, Map.of(), List.of("unshare", "-upf", "--mount-proc", "true")).exit() == 0,
                "root and namespaces");
        for (String place : List.of("data", "work/worker-1", "work/worker-2", "left/worker-1", "left/worker-2")) {
            Files.createFile(Files.createDirectories(folder.resolve(place)).resolve(FolderLock.FILE));
        }
        use(serve("login1", ""));
    }

    @AfterAll
    void powerOff() {
        hosts.forEach(Child::kill);
        await().atMost(Child.PATIENCE)
                .until(() -> hosts.stream().allMatch(host -> host.family().isEmpty()));
    }

    @Test
    void aSecondHostChangesNothingUntilItTakesOverAndThenTheFirstStops() throws Exception {
        UUID id = api.submit(Study.external());
        Child first = coordinator;
        assertThat(serve("login2", " --take-over").ends(1).err()).contains("on host login1", "still running");

        // Frozen, so that any change in the folder would be the second's.
        signal("STOP", Stream.concat(programs(first, "java"), postmaster(first)));
        signal("STOP", programs(first, "postgres"));
        await().atMost(Child.PATIENCE)
                .until(() -> Stream.concat(programs(first, "java"), programs(first, "postgres"))
                        .allMatch(SharedDiskIT::frozen));
        Map<Path, String> before = listing("data");
        assertThat(serve("login2", "").ends(1).err())
                .contains("on host login1", "--take-over")
                .hasLineCount(1);
        assertThat(listing("data")).isEqualTo(before);

        signal("CONT", programs(first, "postgres"));
        Child second = serve("login2", " --take-over").says("PostgreSQL may still be running");
        assertThat(postmaster(second)).isEmpty();
        // What the evicted server sends itself, up to two minutes later.
        signal("QUIT", postmaster(first));
        use(second);
        String pidFile = Files.readString(folder.resolve("data/postgres/data/postmaster.pid"));

        signal("CONT", programs(first, "java"));
        assertThat(first.ends(1).err()).contains("was taken over", "on host login2");
        assertThat(folder.resolve("data/postgres/data/postmaster.pid")).hasContent(pidFile);
        assertThat(api.summary(id).name()).isEqualTo("test");
    }

    @Test
    void twoWorkersFinishAStudyTogetherAndAreDrainedFromAThirdHost() throws Exception {
        Study study = new Study(Study.FORRESTER).stop("iterations: 1");
        Child high = worker("node1", api, study, "--work work --slots high=2");
        Child low = worker("node2", api, study, "--work work --slots low=2");
        UUID id = api.submit(study);

        assertThat(api.ended(id).state()).isEqualTo(StudyState.COMPLETED);
        assertThat(api.history(id)).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(high.err() + low.err()).contains("/worker-1 serves", "/worker-2 serves");
        assertThat(on("login3", Map.of(), "worker --drain --work work").ends(0).err())
                .contains("Workers drained: 2");
        high.ends(0);
        low.ends(0);
    }

    @Test
    void theSpoolOfAWorkerThatDiedOnAnotherHostIsDeliveredAndItsFolderFreed() throws Exception {
        Study study = new Study("touch '" + folder + "/started'; until [ -e '" + folder + "/go' ]; do sleep 0.1; done\n"
                + Study.FORRESTER);
        UUID id = api.submit(study);
        Path dead = folder.resolve("left/worker-1");
        try (Relay relay = new Relay(URI.create(api.url()).getPort())) {
            Child first = worker("node1", new Api(relay.url(), api.token()), study, "--work left --slots high=1");
            await().atMost(Child.PATIENCE).until(() -> Files.exists(folder.resolve("started")));
            relay.mode(Relay.Mode.DOWN);
            Files.createFile(folder.resolve("go"));
            await().atMost(Child.PATIENCE)
                    .until(() -> Disk.list(dead.resolve("spool")).stream()
                            .anyMatch(file -> file.toString().endsWith(".json")));
            first.kill();
        }

        // With no room for a job, whatever succeeds came from the spool.
        worker("node2", api, study, "--work left --slots high=1 --min-free 999999T")
                .says("/worker-2 serves")
                .says("its folder is free again");

        assertThat(api.history(id))
                .filteredOn(run -> run.state() == EvaluationState.SUCCEEDED)
                .hasSize(1);
        await().atMost(Child.PATIENCE).until(() -> FolderLock.pulse(dead).isEmpty());
        assertThat(dead.resolve("key")).doesNotExist();
    }
}
