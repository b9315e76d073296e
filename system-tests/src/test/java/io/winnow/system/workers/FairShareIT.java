package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedCoordinator.class)
class FairShareIT {
    @TempDir
    Path folder;

    /** Its runs note their start, and end when their own gate or that of all is opened. */
    private Study study(String name, int runs) {
        return new Study("""
                        echo %2$s$WINNOW_EVALUATION >> '%1$s/starts'
                        until [ -e '%1$s/all' ] || [ -e '%1$s/%2$s'$WINNOW_EVALUATION ]; do sleep 0.1; done
                        echo y = 1 > results.txt""".formatted(folder, name))
                .stop("highFidelityRuns: " + runs)
                .with("strategy: {name: random, batch: " + runs + "}");
    }

    private List<String> starts(int count) throws Exception {
        Path starts = folder.resolve("starts");
        await().atMost(Child.PATIENCE).until(() -> Files.readAllLines(starts).size() >= count);
        return Files.readAllLines(starts);
    }

    @Test
    void aSecondStudyDoesNotWaitBehindThirtyQueuedRuns(Api api) throws Exception {
        Files.createFile(folder.resolve("starts"));
        Study large = study("large", 32);
        UUID first = api.submit(large);
        try (Child worker = Child.winnow(
                folder, api.environment(), "worker", "--pool", large.pool(), "--slots", "high=2", "--work", "work")) {
            assertThat(starts(2)).containsExactlyInAnyOrder("large1", "large2");
            assertThat(api.history(first)).hasSize(32);

            UUID second = api.submit(study("small", 3).pool(large.pool()));
            await().atMost(Child.PATIENCE)
                    .until(() -> !api.summary(second).waiting().isEmpty());
            Files.createFile(folder.resolve("large1"));
            starts(3);
            Files.createFile(folder.resolve("large2"));

            assertThat(starts(4)).contains("small1");

            Files.createFile(folder.resolve("all"));
            for (UUID study : List.of(first, second)) {
                api.ended(study);
                assertThat(api.history(study)).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
            }
            assertThat(starts(35)).hasSize(35).doesNotHaveDuplicates();
            assertThat(worker.alive()).isTrue();
        }
    }
}
