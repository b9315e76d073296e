package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.history.StopReason;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedCoordinator.class)
class AsynchronousIT {
    @TempDir
    Path folder;

    @Test
    void lowFidelityRunsGoOnWithoutAHighSlotAndAWorkerThatJoinsIsUsed(Api api) throws Exception {
        Study study = new Study(Study.FORRESTER).stop("cost: 30, target: -6").with("strategy: filter-gei-async");
        UUID id = api.submit(study);

        try (Child low = Child.winnow(
                        folder,
                        api.environment(),
                        "worker",
                        "--pool",
                        study.pool(),
                        "--slots",
                        "low=2",
                        "--work",
                        "low")
                .says("serves pool")) {
            await().atMost(Child.PATIENCE).until(() -> api.summary(id).iterations() >= 2);
            assertThat(api.summary(id).evaluations()).containsEntry("high", 0);

            try (Child high = Child.winnow(
                    folder,
                    api.environment(),
                    "worker",
                    "--pool",
                    study.pool(),
                    "--slots",
                    "high=2",
                    "--work",
                    "high")) {
                assertThat(api.ended(id).stopReason()).isEqualTo(StopReason.TARGET);
                assertThat(low.alive() && high.alive()).isTrue();
            }
        }
        assertThat(api.history(id)).noneMatch(run -> run.state().pending());
    }
}
