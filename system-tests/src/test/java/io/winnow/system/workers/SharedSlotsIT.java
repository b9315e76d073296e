package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** One licence for both fidelities. */
@ExtendWith(SharedCoordinator.class)
class SharedSlotsIT {
    @TempDir
    Path folder;

    private Study licensed() {
        return new Study("""
                mkdir '%1$s/licence' || touch '%1$s/clash'
                echo $WINNOW_FIDELITY >> '%1$s/ledger'
                sleep 0.1
                rmdir '%1$s/licence'
                """.formatted(folder) + Study.FORRESTER);
    }

    @Test
    void fidelitiesThatBothHaveRunsWaitingTakeTurns(Api api) throws Exception {
        Study study = licensed().with("strategy: {initialHigh: 8, initialLow: 8}");
        UUID id = api.submit(study);
        try (Child worker = Child.winnow(
                folder,
                api.environment(),
                "worker",
                "--pool",
                study.pool(),
                "--slots",
                "low=2,high=2",
                "--max-runs",
                1)) {
            api.ended(id);
            assertThat(worker.err()).contains("at most 1 at once");
        }

        assertThat(api.history(id)).hasSize(16).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(folder.resolve("clash")).doesNotExist();
        assertThat(String.join(" ", Files.readAllLines(folder.resolve("ledger"))))
                .doesNotContain("low low low", "high high high");
    }

    @Test
    void anAsynchronousStudyFinishesWithOneSolverAtATime() throws Exception {
        Path file = licensed()
                .stop("cost: 7")
                .with("strategy: {name: filter-gei-async}")
                .writeTo(folder.resolve("study"));

        try (Child run = Child.winnow(folder, Map.of(), "run", file, "--max-runs", 1)) {
            run.ends(0);
        }

        assertThat(Files.readAllLines(folder.resolve("ledger"))).contains("low", "high");
        assertThat(folder.resolve("clash")).doesNotExist();
    }
}
