package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.linesOf;
import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code winnow run} under kill -9. Set -Dkills=N for more, at moments drawn from a fixed seed. */
class KilledRunIT {
    @TempDir
    Path folder;

    private static String firstLine(Path file) {
        return linesOf(file).get(0);
    }

    @Test
    void theSameCommandResumesAfterEachKillAndSoDoesACopyOfItsDataFolder() throws Exception {
        Path ledger = folder.resolve("ledger");
        Path go = folder.resolve("go");
        Study study = new Study("if [ $WINNOW_EVALUATION -gt 9 ] && [ ! -e '" + go + "' ]; then touch '" + folder
                        + "/waiting'; sleep 600; fi\n" + Study.FORRESTER + "echo $WINNOW_EVALUATION >> '" + ledger
                        + "'")
                .stop("iterations: 2");
        Path file = study.writeTo(folder.resolve("study"));
        Object[] line = {"run", file, "--data", "data", "--retries", 99};
        List<Child> started = new ArrayList<>();
        try {
            // While PostgreSQL is unpacked, while its files are made, and while it starts.
            for (String sign : List.of("programs-draft", "data-draft", "postgres.log")) {
                Child run = Child.winnow(folder, Map.of(), line);
                started.add(run);
                Path postgres = folder.resolve("data/postgres");
                await().atMost(Child.PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> Files.isDirectory(postgres)
                                && Disk.list(postgres).toString().contains(sign));
                run.kill();
            }
            Random random = new Random(1);
            for (int kill = 0; kill < Integer.getInteger("kills", 0); kill++) {
                Child run = Child.winnow(folder, Map.of(), line);
                started.add(run);
                Thread.sleep(random.nextInt(20_000));
                assertThat(run.alive()).as(run.err()).isTrue();
                run.kill();
            }
            Files.deleteIfExists(folder.resolve("waiting"));
            Child midway = Child.winnow(folder, Map.of(), line);
            started.add(midway);
            await().atMost(Child.PATIENCE).until(() -> Files.exists(folder.resolve("waiting")));
            Path pidFile = folder.resolve("data/postgres/data/postmaster.pid");
            String postmaster = Files.readAllLines(pidFile).get(0);
            ProcessHandle.of(Long.parseLong(postmaster))
                    .filter(midway.family()::contains)
                    .orElseThrow()
                    .destroyForcibly();
            await("its PostgreSQL is started again")
                    .atMost(Child.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> !Files.readAllLines(pidFile).get(0).equals(postmaster)
                            && midway.family().stream()
                                    .anyMatch(process -> process.info()
                                            .commandLine()
                                            .orElse("")
                                            .endsWith("winnow " + firstLine(pidFile))));
            midway.kill();
            await().atMost(Child.PATIENCE)
                    .until(() -> started.stream().allMatch(run -> run.family().isEmpty()));
            List<String> before = Files.readAllLines(ledger);

            new Child(
                            folder,
                            Map.of(),
                            List.of(
                                    "sh",
                                    "-c",
                                    "tar -czf backup.tgz data && rm -r data && mkdir elsewhere && tar -xzf backup.tgz -C elsewhere"))
                    .ends(0);
            Files.createFile(go);
            try (Child last = Child.winnow(folder, Map.of(), "run", file, "--data", "elsewhere/data", "--json")) {
                StudySummary summary = last.ends(0).json(StudySummary.class);

                List<String> after = Files.readAllLines(ledger);
                assertThat(summary.iterations()).isEqualTo(2);
                assertThat(after.subList(before.size(), after.size()))
                        .doesNotContainAnyElementsOf(before)
                        .hasSize(summary.evaluations().get("low")
                                + summary.evaluations().get("high")
                                - 9);
            }
        } finally {
            started.forEach(Child::close);
        }
    }
}
