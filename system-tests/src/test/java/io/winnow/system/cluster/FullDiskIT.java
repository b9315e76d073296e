package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudyState;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} with its embedded servers, on a small file system in a mount namespace of its own. */
class FullDiskIT {
    private static final String FULL = "the disk of the coordinator's data folder is full";

    @TempDir
    Path folder;

    private Path disk;
    private Child namespace;
    private int port;

    @BeforeEach
    void mount() throws IOException {
        Child.require(Child.root() && Child.onPath("nsenter"), "root, and util-linux's unshare and nsenter");
        disk = Files.createDirectories(folder.resolve("disk"));
        port = Child.freePort();
        String script = "mount -t tmpfs -o size=256m winnow \"$0\" && echo mounted && exec sleep infinity";
        namespace = new Child(folder, Map.of(), List.of("unshare", "-Urm", "sh", "-c", script, disk.toString()));
        namespace.says("mounted");
    }

    @AfterEach
    void unmount() {
        if (namespace != null) {
            namespace.close();
        }
    }

    private Path inside(String path) {
        return Path.of("/proc/" + namespace.pid() + "/root" + disk.resolve(path));
    }

    private Child serve() throws IOException {
        return new Child(
                folder,
                Map.of(),
                List.of(
                        "nsenter",
                        "--preserve-credentials",
                        "-U",
                        "-m",
                        "-t",
                        "" + namespace.pid(),
                        Child.ROOT.resolve("winnow").toString(),
                        "serve",
                        "--data",
                        disk.resolve("data").toString(),
                        "--port",
                        "" + port,
                        "--broker-port",
                        "" + Child.freePort()));
    }

    private void fill() {
        assertThatThrownBy(() -> {
                    try (OutputStream out = Files.newOutputStream(
                            inside("ballast"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                        for (int megabyte = 0; megabyte <= 256; megabyte++) {
                            out.write(new byte[1 << 20]);
                        }
                    }
                })
                .hasMessageContaining("No space left");
    }

    private void makeRoom() throws IOException {
        Files.delete(inside("ballast"));
    }

    /** Has PostgreSQL use up the segments of its log, as a busy farm soon would. */
    private void exhaustTheWriteAheadLog() throws IOException {
        String url = "jdbc:postgresql://127.0.0.1:"
                + Files.readAllLines(inside("data/postgres/data/postmaster.pid"))
                        .get(3) + "/postgres";
        String password = Files.readString(inside("data/postgres/password")).strip();
        assertThatThrownBy(() -> {
                    try (Connection connection = DriverManager.getConnection(url, "winnow", password);
                            Statement statement = connection.createStatement()) {
                        for (int segment = 0; segment < 16; segment++) {
                            statement.execute("select pg_logical_emit_message(true, 'test', repeat('x', 16000000))");
                        }
                    }
                })
                .isInstanceOf(SQLException.class);
    }

    /** After a panic it may recover in the room that its crash freed. Stopped, it has none even for its pid file. */
    private void keepTheDatabaseDown() throws IOException, InterruptedException {
        String stop =
                "pid=$(head -n 1 \"$0\") && kill -s QUIT \"$pid\" && while [ -e \"/proc/$pid/cwd\" ]; do sleep 0.05; done";
        String pidFile = inside("data/postgres/data/postmaster.pid").toString();
        try (Child stopper = new Child(folder, Map.of(), List.of("sh", "-c", stop, pidFile))) {
            stopper.exit();
        }
        fill();
    }

    private static HttpResponse<String> upload(Api api, int bytes) throws IOException, InterruptedException {
        String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n%s\r\n";
        String body = part.formatted("study", "study.yaml", Study.external().text())
                + part.formatted("file", "mesh", "x".repeat(bytes)) + "--b--\r\n";
        return api.send("POST", "/api/v1/studies", body, "Content-Type", "multipart/form-data; boundary=b");
    }

    private static String metrics(Api api) throws IOException, InterruptedException {
        return api.send("GET", "/actuator/prometheus", "").body();
    }

    @Test
    void aFullDiskIsNamedEverywhereAndNothingIsLost() throws Exception {
        fill();
        try (Child refused = serve()) {
            assertThat(refused.ends(1).err()).contains("The disk of the data folder", "is full");
        }
        makeRoom();

        Path ledger = folder.resolve("ledger");
        Path go = folder.resolve("go");
        Study study = new Study("echo $WINNOW_EVALUATION >> '" + ledger + "'\nuntil [ -e '" + go
                        + "' ]; do sleep 0.1; done\n" + "head -c 5000000 /dev/urandom > field.dat\n" + Study.FORRESTER)
                .high("keep: [field.dat]");
        try (Child server = serve()) {
            server.says("The admin token is in");
            Api api = new Api(
                    "http://127.0.0.1:" + port,
                    Files.readString(inside("data/token")).strip());
            UUID id = api.submit(study);
            try (Child worker = Child.winnow(
                    folder,
                    api.environment(),
                    "worker",
                    "--pool",
                    study.pool(),
                    "--slots",
                    "high=1,low=1",
                    "--work",
                    folder.resolve("work"))) {
                await().atMost(Child.PATIENCE)
                        .until(() -> Files.exists(ledger)
                                && Files.readAllLines(ledger).size() == 2);
                assertThat(metrics(api))
                        .contains(
                                "winnow_disk_full{disk=\"data\"} 0",
                                "disk_free_bytes{path=\"" + disk.toRealPath().resolve("data"));

                fill();
                await().atMost(Child.PATIENCE)
                        .until(() -> api.summary(id).waiting().contains(FULL));
                assertThat(metrics(api)).contains("winnow_disk_full{disk=\"data\"} 1");
                server.says(FULL);
                HttpResponse<String> reply = upload(api, 20 << 20);
                assertThat(reply.statusCode()).as(reply.body()).isEqualTo(503);
                assertThat(reply.body()).contains(FULL);
                Files.createFile(go);
                worker.says(FULL);

                exhaustTheWriteAheadLog();
                await().atMost(Child.PATIENCE).until(() -> {
                    keepTheDatabaseDown();
                    return api.send("GET", "/api/v1/studies/" + id, "")
                            .body()
                            .contains("This cannot be done now, because " + FULL);
                });

                makeRoom();
                await().atMost(Child.PATIENCE)
                        .ignoreExceptions()
                        .until(() -> api.summary(id).state().ended());
                assertThat(api.summary(id).state()).isEqualTo(StudyState.COMPLETED);
                assertThat(api.history(id)).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
                assertThat(Files.readAllLines(ledger)).doesNotHaveDuplicates().hasSameSizeAs(api.history(id));
                await().atMost(Child.PATIENCE)
                        .until(() ->
                                api.status("GET", "/api/v1/studies/" + id + "/evaluations/1/files/field.dat") == 200);
                assertThat(upload(api, 1000).statusCode()).isEqualTo(201);
                await().atMost(Child.PATIENCE)
                        .until(() -> Files.readString(inside("data/winnow.log"))
                                .contains("There is room on the disk again."));
            }
        }
    }
}
