package io.winnow.system.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Prints how long a large import and a long log take to read. Run by tools/reading, and not by the build. */
@ExtendWith(SharedCoordinator.class)
class ReadingBenchmark {
    private static final int ROWS = 100_000;
    private static final int VARIABLES = 7;

    @TempDir
    Path folder;

    @Test
    void aHundredThousandRows(Api api) throws Exception {
        List<String> names =
                IntStream.range(0, VARIABLES).mapToObj(i -> "x" + i).toList();
        SplittableRandom random = new SplittableRandom(1);
        try (Writer table = Files.newBufferedWriter(folder.resolve("runs.csv"))) {
            table.write("fidelity," + String.join(",", names) + ",y\n");
            for (int row = 0; row < ROWS; row++) {
                table.write((row % 10 == 0 ? "high," : "low,")
                        + random.doubles(VARIABLES + 1)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")) + "\n");
            }
        }
        Path study = Files.writeString(folder.resolve("study.yaml"), """
        name: large
        variables: [%s]
        objectives: [{name: y}]
        fidelities: [{name: low, cost: 0.1, external: true}, {name: high, cost: 1, external: true}]
        stop: {cost: 10}
        files: []
        import: runs.csv""".formatted(names.stream()
                .map(name -> "{name: " + name + ", lower: 0, upper: 1}")
                .collect(Collectors.joining(", "))));

        for (String command : List.of("validate", "submit")) {
            long start = System.nanoTime();
            try (Child child = Child.winnow(folder, api.environment(), command, study, "--json")) {
                child.ends(0);
                System.out.printf("%s with %d rows: %.1f s%n", command, ROWS, (System.nanoTime() - start) / 1e9);
                if (command.equals("submit")) {
                    UUID id = child.json(StudySummary.class).id();
                    await().atMost(Child.PATIENCE)
                            .pollInterval(Duration.ofSeconds(1))
                            .until(() -> api.summary(id).iterations() == 1);
                    System.out.printf(
                            "its first iteration is planned after %.1f s%n", (System.nanoTime() - start) / 1e9);
                    assertThat(api.get(id, "/evaluations?limit=1").get("total").asInt())
                            .isGreaterThan(ROWS);
                }
            }
        }
    }

    @Test
    void aLogOfAGigabyte(Api api) throws Exception {
        String pool = new Study("").pool();
        try (Child worker = Child.winnow(
                        folder, api.environment(), "worker", "--pool", pool, "--slots", "high=1", "--work", "work")
                .says("serves pool")) {
            String noise = "yes 'GAMG: Solving for p, Initial residual = 0.0123' | head -c %s; echo";
            for (String solver : List.of(
                    noise.formatted("1K") + "; echo drag = 2.5",
                    noise.formatted("1G") + "; echo drag = 2.5",
                    "echo drag = 2.5; " + noise.formatted("1G"))) {
                UUID id = api.submit(new Study(solver + "; echo done = $(date +%s.%N)")
                        .pool(pool)
                        .stop("cost: 1")
                        .with("strategy: random")
                        .with("outputs: [{name: y, regex: drag}, {name: done, regex: done}]"));
                Map<String, Double> outputs = api.ended(id).best().outputs();
                assertThat(outputs).containsEntry("y", 2.5);
                double ended = Instant.parse(api.evaluation(id, 1).get("ended").asString())
                                .toEpochMilli()
                        / 1000.0;
                String peak = Files.readAllLines(Path.of("/proc/" + worker.pid() + "/status")).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .findFirst()
                        .orElseThrow();
                System.out.printf(
                        "output at the %s of a log of %s: stored %.1f s after the solver ended; the worker's peak is %d MB%n",
                        solver.startsWith("echo") ? "start" : "end",
                        solver.contains("1G") ? "1 GiB" : "1 KiB",
                        ended - outputs.get("done"),
                        Long.parseLong(peak.replaceAll("\\D", "")) / 1024);
            }
        }
    }
}
