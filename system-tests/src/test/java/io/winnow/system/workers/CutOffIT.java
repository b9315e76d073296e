package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.GracefulSolver;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A solver that exits with 0 on SIGTERM, and is signalled with its worker or just before. */
@ExtendWith(SharedCoordinator.class)
class CutOffIT {
    private final Api api;
    private final Path folder;
    private final GracefulSolver solver;
    private final Study study;

    CutOffIT(Api api, @TempDir Path folder) {
        this.api = api;
        this.folder = folder;
        solver = new GracefulSolver(folder);
        study = solver.study();
    }

    private Child worker() throws IOException {
        return Child.winnow(folder, api.environment(), "worker", "--pool", study.pool(), "--slots", "high=1");
    }

    private void cutOff(Duration lead) throws IOException {
        ProcessHandle process = solver.process();
        process.destroy();
        if (!lead.isZero()) {
            await().pollDelay(lead).until(() -> !process.isAlive());
        }
    }

    private void assertOnlyAWholeRunCounts(UUID id) throws Exception {
        solver.release();
        try (Child next = worker()) {
            api.ended(id);
            assertThat(next.alive()).isTrue();
        }
        assertThat(api.history(id).get(0).outputs()).containsEntry("y", GracefulSolver.WHOLE_RESULT);
    }

    @ParameterizedTest
    @CsvSource({"TERM, 0", "TERM, 1000", "HUP, 300"})
    void itsRunIsHandedBackAtNoCost(String signal, int leadMillis) throws Exception {
        UUID id = api.submit(study);
        try (Child worker = worker()) {
            cutOff(Duration.ofMillis(leadMillis));
            worker.signal(signal);
            worker.ends(0);
        }

        assertThat(api.history(id).get(0).state()).isEqualTo(EvaluationState.QUEUED);
        assertThat(api.evaluation(id, 1).at("/attempts/0/outcome").asString()).isEqualTo("stopped");
        assertOnlyAWholeRunCounts(id);
    }

    @Test
    void aWorkerThatIsKilledBeforeItCanHandBackLeavesNoResultInItsSpool() throws Exception {
        UUID id = api.submit(study);
        try (Child worker = worker()) {
            cutOff(Duration.ofMillis(500));
            worker.kill();
        }

        assertOnlyAWholeRunCounts(id);
    }

    @Test
    void theRunCommandRunsItAgainWhenItCarriesOn() throws Exception {
        Path file = study.writeTo(folder.resolve("study"));
        try (Child run = Child.winnow(folder, Map.of(), "run", file)) {
            cutOff(Duration.ofMillis(500));
            run.signal("TERM");
            run.ends(1);
        }
        solver.release();

        try (Child run = Child.winnow(folder, Map.of(), "run", file, "--json")) {
            assertThat(run.ends(0).json(StudySummary.class).best().outputs())
                    .containsEntry("y", GracefulSolver.WHOLE_RESULT);
        }
    }
}
