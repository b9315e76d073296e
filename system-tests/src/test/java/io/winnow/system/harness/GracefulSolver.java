package io.winnow.system.harness;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Like SU2, it answers SIGTERM by writing what it has and exiting with 0. Once it has been released, it runs to its end. */
public record GracefulSolver(Path folder) {
    public static final double WHOLE_RESULT = 0.0209;

    /** Of one run. */
    public Study study() {
        return new Study("""
                trap 'echo y = 0.0024 > results.txt; exit 0' TERM
                echo $$ > '%1$s/pid'
                until [ -e '%1$s/released' ]; do sleep 0.05; done
                echo y = %2$s > results.txt
                """.formatted(folder, WHOLE_RESULT))
                .stop("highFidelityRuns: 1")
                .with("strategy: {name: random, batch: 1}");
    }

    /** Waits for a run to begin. */
    public ProcessHandle process() throws IOException {
        Path file = folder.resolve("pid");
        long pid = await().atMost(Child.PATIENCE)
                .ignoreExceptions()
                .until(() -> Long.parseLong(Files.readString(file).strip()), any -> true);
        Files.delete(file);
        return ProcessHandle.of(pid).orElseThrow();
    }

    public void release() throws IOException {
        Files.createFile(folder.resolve("released"));
    }
}
