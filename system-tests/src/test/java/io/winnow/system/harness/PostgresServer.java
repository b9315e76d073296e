package io.winnow.system.harness;

import io.winnow.client.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A private server from Debian's package, or from the folder that {@code -Dpostgresql.bin} names. */
public final class PostgresServer implements AutoCloseable {
    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

    private final Path folder;
    private final Path programs;
    private final int port = Child.freePort();
    private final String password = UUID.randomUUID().toString();
    private Child server;

    public PostgresServer(Path folder) throws IOException, InterruptedException {
        List<Path> installed = Files.isDirectory(VERSIONS) ? Disk.list(VERSIONS) : List.of();
        Optional<Path> found = Optional.ofNullable(System.getProperty("postgresql.bin"))
                .map(Path::of)
                .or(() -> installed.stream()
                        .map(version -> version.resolve("bin"))
                        .filter(bin -> Files.exists(bin.resolve("initdb")))
                        .findFirst());
        Child.require(found.isPresent(), "Debian's postgresql package");
        this.programs = found.orElseThrow();
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("password"), password);
        run(
                        "initdb",
                        "-D",
                        "data",
                        "-U",
                        "winnow",
                        "--pwfile=password",
                        "--auth=scram-sha-256",
                        "-E",
                        "UTF8",
                        "--locale=C",
                        "--no-sync")
                .ends(0);
        start();
    }

    /** Runs one of the package's programs, set up to reach this server. */
    public Child run(String program, String... arguments) throws IOException {
        List<String> line =
                new ArrayList<>(System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of());
        line.add(programs.resolve(program).toString());
        line.addAll(List.of(arguments));
        return new Child(
                folder,
                Map.of(
                        "PGHOST",
                        "127.0.0.1",
                        "PGPORT",
                        "" + port,
                        "PGUSER",
                        "winnow",
                        "PGPASSWORD",
                        password,
                        "LC_ALL",
                        "C"),
                line);
    }

    public void start() throws IOException {
        server = run("postgres", "-D", "data", "-h", "127.0.0.1", "-c", "unix_socket_directories=");
        server.says("ready to accept connections");
    }

    /** SIGQUIT stops it as a crash would, and SIGINT in good order. */
    public void stop(String signal) throws IOException, InterruptedException {
        if (server.alive()) {
            server.signal(signal);
        }
        server.exit();
    }

    public int port() {
        return port;
    }

    public String url(int throughPort, String database) {
        return "postgresql://winnow:" + password + "@127.0.0.1:" + throughPort + "/" + database;
    }

    public String url() {
        return url(port, "postgres");
    }

    @Override
    public void close() throws IOException {
        try {
            stop("QUIT");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        server.close();
    }
}
