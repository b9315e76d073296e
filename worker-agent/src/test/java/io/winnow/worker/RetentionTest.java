package io.winnow.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.Fidelity;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
    @Test
    void oldRunsGoUnlessTheirReportIsStillOnItsWay(@TempDir Path work) throws IOException {
        try (WorkFolder folder = WorkFolder.take(work)) {
            Assignment assignment = new Assignment(
                    UUID.randomUUID(), 1, new Fidelity("high", 1, "true", null, null), Map.of(), List.of(), List.of());
            UUID held = UUID.randomUUID();
            UUID spooled = UUID.randomUUID();
            for (UUID attempt : List.of(held, spooled, UUID.randomUUID())) {
                Files.createDirectories(folder.run(assignment, attempt).resolve("case"));
            }
            Files.createFile(folder.spool().resolve(spooled + ".json"));
            Files.createFile(folder.cache().resolve("mesh"));
            Retention retention = new Retention(folder, Duration.ofDays(7), line -> {});

            retention.sweep(() -> Set.of(held), Instant.now().plus(Duration.ofDays(6)));
            assertThat(Disk.list(folder.runs())).hasSize(3);
            assertThat(Disk.list(folder.cache())).hasSize(1);

            retention.sweep(() -> Set.of(held), Instant.now().plus(Duration.ofDays(8)));
            assertThat(Disk.list(folder.runs()))
                    .containsOnly(folder.run(assignment, held), folder.run(assignment, spooled));
            assertThat(Disk.list(folder.cache())).isEmpty();
        }
    }
}
