package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.study.Fidelity;
import io.winnow.model.text.Durations;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a job left, against what the scheduler says of it. */
class JobWatchTest {
    @TempDir
    Path folder;

    @Test
    void theWaitAfterASolversEndDoesNotCountTowardsItsTimeout() throws Exception {
        Fidelity fidelity = new Fidelity("high", 1, "solve", Duration.ofSeconds(3), null);
        SolverRun run = new SolverRun(
                new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("y"), List.of()), folder, "mark");
        Files.createFile(folder.resolve("ended"));
        Scheduler.Status job = new Scheduler.Status("a", "7", Scheduler.State.RUNNING, "", Duration.ofSeconds(4));

        assertThat(new JobWatch(run, new JobFolder(folder), Duration.ZERO).see(job))
                .isEmpty();
    }

    @Test
    void theSolversTimeLeavesOutTheQueue() throws Exception {
        Fidelity fidelity = new Fidelity("high", 1, "solve", null, null);
        SolverRun run = new SolverRun(
                new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("y"), List.of()), folder, "mark");
        JobWatch watch = new JobWatch(run, new JobFolder(folder), Duration.ZERO);
        Report report = run.failure(Outcome.STOPPED, "stopped");
        assertThat(watch.timed(report).solverSeconds()).isNull();

        watch.see(new Scheduler.Status("a", "7", Scheduler.State.QUEUED, "", Duration.ZERO));
        assertThat(watch.timed(report).solverSeconds()).isZero();

        Files.setLastModifiedTime(Files.createFile(folder.resolve("began")), FileTime.fromMillis(1_000_000));
        watch.see(new Scheduler.Status("a", "7", Scheduler.State.RUNNING, "", Duration.ofSeconds(40)));
        assertThat(watch.timed(report).solverSeconds()).isEqualTo(40);

        Files.setLastModifiedTime(Files.createFile(folder.resolve("ended")), FileTime.fromMillis(1_055_000));
        assertThat(watch.timed(report).solverSeconds()).isEqualTo(55);
    }

    @ParameterizedTest
    @CsvSource({
        "        ,    0, 1h, SUCCEEDED",
        "        ,    1, 1h, DESIGN_FAILED",
        "        ,     , 1h, FARM_FAILED",
        "EXITED,       , 1h, FARM_FAILED",
        "KILLED,      0, 1h, SUCCEEDED",
        "KILLED,      1, 1h, FARM_FAILED",
        "OUT_OF_TIME, 143, 30m, DESIGN_FAILED",
        "OUT_OF_TIME, 143, 1h, FARM_FAILED",
        "ERROR,        , 1h, FARM_FAILED",
        "HELD,         , 1m, ",
        "OUT_OF_TIME, 143,   , FARM_FAILED",
        "RUNNING,      , 1m, DESIGN_FAILED",
        "RUNNING,     0, 1m, SUCCEEDED",
        "RUNNING,     1, 1m, ",
        "QUEUED,       , 1m, "
    })
    void decideHowItsAttemptEnded(Scheduler.State state, Integer exit, String timeout, Outcome expected)
            throws Exception {
        Fidelity fidelity = new Fidelity("high", 1, "solve", timeout == null ? null : Durations.parse(timeout), null);
        SolverRun run = new SolverRun(
                new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("y"), List.of()), folder, "mark");
        Files.writeString(folder.resolve("results.txt"), "y = 1");
        if (exit != null) {
            Files.writeString(folder.resolve("exit"), exit + "\n");
        }
        Scheduler.Status job = state == null ? null : new Scheduler.Status("a", "7", state, "", Duration.ofMinutes(30));

        assertThat(new JobWatch(run, new JobFolder(folder), Duration.ZERO)
                        .see(job)
                        .map(Report::outcome))
                .isEqualTo(Optional.ofNullable(expected));
    }

    private JobWatch watch(String timeout, Duration lag) {
        Fidelity fidelity = new Fidelity("high", 1, "solve", Durations.parse(timeout), null);
        Assignment assignment = new Assignment(UUID.randomUUID(), 1, fidelity, Map.of(), List.of("y"), List.of());
        return new JobWatch(new SolverRun(assignment, folder, "mark"), new JobFolder(folder), lag);
    }

    @Test
    void aPurgedJobsResultMayShowLate() throws Exception {
        JobWatch watch = watch("1h", Duration.ofHours(1));
        assertThat(watch.see(null)).isEmpty();

        Files.writeString(folder.resolve("results.txt"), "y = 1");
        Files.writeString(folder.resolve("exit"), "0\n");

        assertThat(watch.see(null).map(Report::outcome)).contains(Outcome.SUCCEEDED);
    }

    @ParameterizedTest
    @CsvSource({
        "RUNNING, 3564,    , ",
        "RUNNING, 3636,    , DESIGN_FAILED",
        "       , 3564,    , DESIGN_FAILED",
        "       , 3564, 143, DESIGN_FAILED",
        "       , 3000,    , FARM_FAILED",
        "       , 3000, 143, FARM_FAILED"
    })
    void theJobsOwnClockServesWhereTheSchedulerGivesNoTime(
            Scheduler.State state, int ran, Integer exit, Outcome expected) throws Exception {
        Files.writeString(folder.resolve("ran"), ran + "\n");
        if (exit != null) {
            Files.writeString(folder.resolve("exit"), exit + "\n");
        }

        Scheduler.Status job = state == null ? null : new Scheduler.Status("a", "7", state, "", null);

        assertThat(watch("1h", Duration.ZERO).see(job).map(Report::outcome)).isEqualTo(Optional.ofNullable(expected));
    }
}
