package io.winnow.optimizer.kriging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each in a JVM of its own, which loads the library as a user's program would. */
@Tag("slow")
class OneBlasThreadTest {
    static final class Program {
        private Program() {}

        /** A native thread inherits the name of the one that starts it, while Java names its own. */
        public static void main(String[] args) throws Exception {
            Thread.currentThread().setName("loader");
            Files.writeString(Path.of("/proc/thread-self/comm"), "loader");
            System.out.println("loads: " + NativeAlgebra.loads());
            int threads = 0;
            for (File task : new File("/proc/self/task").listFiles()) {
                Path name = task.toPath().resolve("comm");
                threads += Files.exists(name) && Files.readString(name).startsWith("loader") ? 1 : 0;
            }
            System.out.println("threads: " + threads + ".");
            new ProcessBuilder("sh", "-c", "echo child: $OPENBLAS_NUM_THREADS.")
                    .inheritIO()
                    .start()
                    .waitFor();
        }
    }

    private static String run(String without) throws Exception {
        assumeTrue(
                NativeAlgebra.loads() || System.getenv("CI") != null, "OpenBLAS is bundled only for Linux on x86-64");
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.endsWith(without))
                .collect(Collectors.joining(File.pathSeparator));
        ProcessBuilder builder = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java", "-cp", classPath, Program.class.getName())
                .redirectErrorStream(true);
        builder.environment().put("OPENBLAS_NUM_THREADS", "8");
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void loadingStartsNoThreadAndLeavesTheUsersSettingToChildren() throws Exception {
        assertThat(run("nothing")).contains("loads: true", "threads: 1.", "child: 8.");
    }

    @Test
    void aFallbackIsLoggedWithItsCause() throws Exception {
        assertThat(run("linux-x86_64.jar"))
                .contains("loads: false", "EJML does the algebra", "jniopenblas", "child: 8.");
    }
}
