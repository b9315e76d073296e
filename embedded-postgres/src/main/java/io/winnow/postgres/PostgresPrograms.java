package io.winnow.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.disk.Disk;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, unpacked from the class path. */
final class PostgresPrograms {
    /** Of the binaries in the pom. A new minor version gets a new folder; a new major one needs a migration. */
    private static final String VERSION = "17.9";

    private static final int OWNER_EXECUTE = 0100;

    private final Path home;
    private final List<String> prefix;

    PostgresPrograms(Path folder) throws IOException {
        home = folder.resolve("programs-" + VERSION);
        if (!Files.isDirectory(home)) {
            Path draft = folder.resolve("programs-draft");
            Disk.delete(draft);
            unpack(draft);
            Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
        }
        // PostgreSQL refuses to run as root. In a user namespace it is nobody, and still owns root's files.
        prefix = System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of();
    }

    private static void unpack(Path target) throws IOException {
        String platform = System.getProperty("os.name").startsWith("Mac") ? "darwin-arm_64" : "linux-x86_64";
        InputStream archive = PostgresPrograms.class.getResourceAsStream("/postgres-" + platform + ".txz");
        if (archive == null || System.getProperty("os.arch").equals("aarch64") != platform.endsWith("arm_64")) {
            throw new UnsupportedMachineException(
                    "There is no embedded PostgreSQL for this kind of machine. Set WINNOW_DATABASE_URL.");
        }
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(target);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(tar, path);
                    path.toFile()
                            .setExecutable((entry.getMode() & OWNER_EXECUTE) != 0
                                    || entry.getName().contains("bin/"));
                }
            }
        }
    }

    /** Runs a program to its end, even if the thread is interrupted: half a start or stop would leave a server behind. */
    void run(String program, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(prefix);
        line.add(home.resolve("bin").resolve(program).toString());
        line.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(home.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("PG.*|WINNOW_.*(TOKEN|URL)|LD_LIBRARY_PATH"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw output.startsWith("unshare")
                    ? new UnsupportedMachineException("PostgreSQL cannot run as root here (" + output
                            + "). Run as an ordinary user, or set WINNOW_DATABASE_URL.")
                    : new IOException("The embedded PostgreSQL's " + program + " failed: "
                            + output.substring(Math.max(0, output.length() - 400)));
        }
    }
}
