package io.winnow.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A private nginx from Debian's package. Nothing is set but where it keeps its files. */
public final class Nginx implements AutoCloseable {
    private static final Path PROGRAM = Path.of("/usr/sbin/nginx");

    /** As one process it stays the test's user, who alone can enter the folder. */
    private static final String CONFIGURATION = """
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log access.log;
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi;
                scgi_temp_path scgi;
                %s
            }
            """;

    private final Path folder;
    private final Child process;

    /** @param servers its server blocks, whose relative paths start in the folder */
    public Nginx(Path folder, String servers) throws IOException {
        Child.require(Files.isExecutable(PROGRAM), "Debian's nginx package");
        this.folder = folder;
        Files.writeString(folder.resolve("nginx.conf"), CONFIGURATION.formatted(servers));
        process = new Child(folder, Map.of(), List.of(PROGRAM.toString(), "-p", folder + "/", "-c", "nginx.conf"));
        // It writes this file once it listens.
        await().atMost(Child.PATIENCE).until(() -> !process.alive() || Files.exists(folder.resolve("nginx.pid")));
        assertThat(process.alive()).as(process.err()).isTrue();
    }

    /** A line for each request that has ended. */
    public List<String> requests() throws IOException {
        return Files.readAllLines(folder.resolve("access.log"));
    }

    @Override
    public void close() {
        process.close();
    }
}
