package io.winnow.system.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.LargeTable;
import io.winnow.system.harness.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Prints how a small study fares beside the largest allowed import, report and plan in a heap of 700 MB, and how soon a
 * cancelled plan stops. Run by tools/strain, and not by the build.
 */
class StrainBenchmark {
    /** With its header, it is just within the limits on rows, cells and bytes. */
    private static final LargeTable LARGEST = new LargeTable(Integer.getInteger("strain.rows", 199_999), 39);

    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(50);
    /** A planner that has used no core for so long has stopped. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private static final String SMALL = """
        name: small
        variables: [{name: x, lower: 0, upper: 1}]
        objectives: [{name: y}]
        fidelities: [{name: high, cost: 1, external: true}]
        stop: {cost: 20}""";

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @TempDir
    Path folder;

    private Api api;
    private StudyApi studies;

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @Test
    void aSmallStudyBesideTheLargest() throws Exception {
        Child.require(Child.linux(), "Linux, whose /proc says which threads are at work");
        long bytes = Files.size(LARGEST.write(folder.resolve("runs.csv")));
        System.out.printf("The table has %,d rows and %.1f MiB%n", LARGEST.rows(), bytes / (double) (1 << 20));
        Map<String, String> heap = Map.of("WINNOW_JAVA_OPTIONS", "-Xmx700m -XX:+ExitOnOutOfMemoryError");
        try (Served served = Served.start(folder.resolve("data"), heap, "--port", 0)) {
            api = served.api();
            studies = new StudyApi(api.client());
            System.out.printf("On the new coordinator, a small study gets its first design in %.1f s%n", firstDesign());
            String largest = LARGEST.study() + "import: runs.csv";
            UUID first = timed("Alone, the import", () -> submit(largest)).get();

            Future<UUID> second = timed("Under strain, the import", () -> submit(largest));
            probeDuring(List.of(
                    second,
                    timed("Under strain, the plan", () -> once(first, study -> study.iterations() == 1)),
                    timed("Under strain, the report", () -> {
                        int length = studies.report(first).length();
                        System.out.printf("The report has %.1f MB%n", length / 1e6);
                        return length;
                    })));
            studies.change(second.get(), "cancel");

            cancelALongPlan(served.process().pid());
            assertThat(studies.list())
                    .allSatisfy(study -> assertThat(study.state())
                            .as("%s: %s", study.name(), study.error())
                            .isNotEqualTo(StudyState.FAILED));
        }
    }

    private UUID submit(String study) throws IOException, InterruptedException {
        Path file = Files.writeString(Files.createTempFile(folder, "study", ".yaml"), study);
        return studies.submit(LocalStudy.load(file, Set.of()), UUID.randomUUID().toString())
                .id();
    }

    private StudySummary once(UUID study, Predicate<StudySummary> wanted) {
        return await().atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(
                        () -> api.summary(study),
                        summary -> wanted.test(summary) || summary.state().ended());
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private <T> Future<T> timed(String what, Callable<T> job) {
        return threads.submit(() -> {
            long start = System.nanoTime();
            T result = job.call();
            System.out.printf("%s takes %.1f s%n", what, secondsSince(start));
            return result;
        });
    }

    /** The seconds from a small study's submission. */
    private double firstDesign() throws IOException, InterruptedException {
        long start = System.nanoTime();
        UUID id = submit(SMALL + "\nfiles: []");
        await().atMost(PATIENCE).pollInterval(POLL).until(() -> !api.history(id).isEmpty());
        return secondsSince(start);
    }

    private void probeDuring(List<Future<?>> jobs) throws Exception {
        DoubleSummaryStatistics designs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics health = new DoubleSummaryStatistics();
        await().atMost(PATIENCE).pollInterval(BETWEEN_PROBES).until(() -> {
            designs.accept(firstDesign());
            long start = System.nanoTime();
            assertThat(api.status("GET", "/actuator/health/readiness")).isEqualTo(200);
            health.accept(secondsSince(start));
            return jobs.stream().allMatch(Future::isDone);
        });
        for (Future<?> job : jobs) {
            job.get();
        }
        System.out.printf(
                "Meanwhile %d small studies get their first design in %.1f s on average, and %.1f s at most (target: 5 s)%n",
                designs.getCount(), designs.getAverage(), designs.getMax());
        System.out.printf("The health probe is answered within %.1f s%n", health.getMax());
    }

    /** Its plan would take minutes: it has 100 variables and 50 constraints. */
    private void cancelALongPlan(long pid) throws IOException, InterruptedException {
        new LargeTable(1000, 150).write(folder.resolve("heavy.csv"));
        UUID id = submit(new LargeTable(0, 100).study() + "import: heavy.csv\nconstraints:\n"
                + IntStream.rangeClosed(101, 150)
                        .mapToObj(i -> "  - {name: x_" + i + ", upper: 0.99}\n")
                        .collect(Collectors.joining()));
        once(id, study -> study.waiting().toString().contains("working out the next designs"));

        long start = System.nanoTime();
        studies.change(id, "cancel");
        AtomicLong ticks = new AtomicLong();
        AtomicLong lastAtWork = new AtomicLong(start);
        await().atMost(PATIENCE).pollInterval(POLL).until(() -> {
            long now = plannersTicks(pid);
            if (now > ticks.getAndSet(now)) {
                lastAtWork.set(System.nanoTime());
            }
            return System.nanoTime() - lastAtWork.get() > QUIET.toNanos();
        });
        System.out.printf("A cancelled plan stops after %.1f s%n", (lastAtWork.get() - start) / 1e9);
        assertThat(ticks.get()).as("the planners' threads are found").isPositive();
        assertThat(api.summary(id).iterations())
                .as("the plan had not ended by itself")
                .isZero();
    }

    /** The user time of the threads that plan, which is the twelfth field after a thread's name (proc(5)). */
    private static long plannersTicks(long pid) throws IOException {
        long ticks = 0;
        for (Path thread : Disk.list(Path.of("/proc/" + pid + "/task"))) {
            try {
                String[] stat = Files.readString(thread.resolve("stat")).split("\\) ", 2);
                if (stat[0].endsWith("(planner") || stat[0].contains("(optimizer-help")) {
                    ticks += Long.parseLong(stat[1].split(" ", -1)[11]);
                }
            } catch (IOException e) {
                // The thread has just ended.
            }
        }
        return ticks;
    }
}
