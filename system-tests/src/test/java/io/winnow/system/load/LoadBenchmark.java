package io.winnow.system.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudyState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.PostgresServer;
import io.winnow.system.harness.RabbitServer;
import io.winnow.system.harness.Served;
import io.winnow.system.harness.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints figures, and asserts only that every evaluation succeeded. Run by tools/load, and not by the build. */
class LoadBenchmark {
    private static final int WORKERS = Integer.getInteger("load.workers", 4);
    private static final int SLOTS_EACH = 200 / WORKERS;
    private static final int STUDIES = 50;
    private static final int RUNS_EACH = Integer.getInteger("load.evaluations", 10_000) / STUDIES;
    private static final boolean PAGES = Boolean.getBoolean("load.pages");
    private static final String NO_OP = "echo y = 1 > results.txt";

    /** Nine more copies of every stored study, with its iterations, evaluations and attempts. */
    private static final String TENFOLD = """
            create temp table copy as select id as old, gen_random_uuid() as new, n from study, generate_series(1, 9) n;
            insert into study select (jsonb_populate_record(s, jsonb_build_object('id', new))).* from study s join copy on old = id;
            insert into iteration (study_id, number, reasons, planned_at)
                select new, number, reasons, planned_at from iteration join copy on old = study_id;
            insert into attempt_source select a, n from attempt a, generate_series(1, 9) n;
            insert into evaluation select (jsonb_populate_record(e, jsonb_build_object('id', -10 * id - n, 'study_id', new))).*
                from evaluation e join copy on old = study_id;
            insert into attempt select (jsonb_populate_record(
                a, jsonb_build_object('id', gen_random_uuid(), 'evaluation_id', -10 * (a).evaluation_id - n))).* from attempt_source;
            """;

    @TempDir
    Path folder;

    private PostgresServer postgres;
    private Api api;

    private String sql(String query) throws Exception {
        return postgres.run("psql", "-At", "-v", "ON_ERROR_STOP=1", "-d", "postgres", "-c", query)
                .ends(0)
                .out()
                .strip();
    }

    /** Runs studies to their end, and returns a condition on study_id that selects them. */
    private String run(int studies, int runsEach, int batch, String solver, boolean watched) throws Exception {
        List<UUID> ids = new ArrayList<>();
        for (int seed = 1; seed <= studies; seed++) {
            ids.add(api.submit(new Study(solver)
                    .pool("default")
                    .stop("highFidelityRuns: " + runsEach)
                    .with("seed: " + seed)
                    .with("strategy: {name: random, batch: " + batch + "}")));
        }
        try (OpenPages pages = new OpenPages(api, watched ? ids : List.of())) {
            for (UUID id : ids) {
                await().atMost(Duration.ofMinutes(15))
                        .pollDelay(Duration.ZERO)
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> api.summary(id).state() != StudyState.RUNNING);
            }
            if (watched) {
                System.out.println("  " + pages.account());
            }
        }
        String these = ids.stream().map(id -> "'" + id + "'").collect(Collectors.joining(",", "study_id in (", ")"));
        assertThat(sql("select count(*) from evaluation where state = 'SUCCEEDED' and " + these))
                .isEqualTo("" + studies * runsEach);
        return these;
    }

    private void throughput(String label, int runsEach, boolean watched) throws Exception {
        String stored = sql("select count(*) from evaluation");
        String attempts = " from attempt a join evaluation e on e.id = evaluation_id where "
                + run(STUDIES, runsEach, 10, NO_OP, watched);
        String rate = sql("select round(count(*) / extract(epoch from max(a.ended_at) - min(due_at)), 1)" + attempts);
        String wait = sql("select round(extract(epoch from max(gap)), 1) from (select a.started_at"
                + " - lag(a.started_at) over (partition by study_id order by a.started_at) as gap" + attempts
                + ") gaps");
        System.out.printf(
                "%s, with %s evaluations stored: %s a second; no study went more than %s s without a start%n",
                label, stored, rate, wait);
    }

    /** From the commit's clock reading to the solver's own. The studies take a tenth of the slots. */
    private void latency() throws Exception {
        String these = run(
                10, 40, 2, "echo y = $(date +%s.%N) > results.txt; sleep 1.$((WINNOW_EVALUATION * $$ % 10))", false);
        System.out.println(sql("""
                select format('queued to started, at %s a second: median %s ms, 95th percentile %s ms',
                    round(count(*) / extract(epoch from max(due_at) - min(due_at))),
                    round(percentile_cont(0.5) within group (order by wait)), round(percentile_cont(0.95) within group (order by wait)))
                from (select due_at, 1000 * (objective - extract(epoch from due_at)) as wait from evaluation where
                """ + these + ") waits"));
    }

    @Test
    void measure() throws Exception {
        List<Child> workers = new ArrayList<>();
        try (PostgresServer database = new PostgresServer(folder.resolve("postgres"));
                RabbitServer rabbit = new RabbitServer(folder.resolve("rabbit"));
                Served served = Served.start(
                        folder.resolve("data"),
                        Map.of("WINNOW_DATABASE_URL", database.url(), "WINNOW_BROKER_URL", rabbit.url()),
                        "--port",
                        0)) {
            postgres = database;
            api = served.api();
            try {
                for (int i = 0; i < WORKERS; i++) {
                    workers.add(Child.winnow(
                            folder,
                            api.environment(),
                            "worker",
                            "--slots",
                            "high=" + SLOTS_EACH,
                            "--work",
                            "work" + i));
                }
                for (Child worker : workers) {
                    worker.says("serves pool");
                }
                throughput("warming up", PAGES ? RUNS_EACH * 3 / 2 : RUNS_EACH / 2, PAGES);
                if (PAGES) {
                    // In this order, a drift of the machine's speed cancels out.
                    for (boolean watched : List.of(false, true, true, false, true, false, false, true)) {
                        throughput(watched ? "fifty pages open" : "no page open", RUNS_EACH, watched);
                    }
                    return;
                }
                throughput("warm", RUNS_EACH, false);
                latency();
                sql("create temp table attempt_source (a attempt, n integer);" + TENFOLD);
                throughput("ten times the history", RUNS_EACH, false);
                System.out.println("coordinator's peak resident memory: "
                        + Files.readAllLines(Path.of("/proc/" + served.process().pid() + "/status")).stream()
                                .filter(line -> line.startsWith("VmHWM"))
                                .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB")
                                .findFirst()
                                .orElseThrow());
                System.out.printf(
                        "bare publish, consume and commit: %.0f a second%n",
                        BareLoop.perSecond(postgres, rabbit, 10_000));
            } finally {
                workers.forEach(Child::close);
            }
        }
    }
}
