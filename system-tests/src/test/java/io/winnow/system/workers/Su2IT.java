package io.winnow.system.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.AirfoilMesh;
import io.winnow.system.harness.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** An airfoil with 24 bumps, wired to real SU2 with no script. SU2 exits with 0 however it ends. */
class Su2IT {
    @TempDir
    Path folder;

    @BeforeEach
    void layOut() throws IOException {
        Child.require(Child.onPath("SU2_CFD"), "SU2");
        for (Path file : Disk.list(Path.of("src/test/resources/su2"))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        Files.writeString(folder.resolve("naca.su2"), AirfoilMesh.text());
    }

    private void edit(String text, String replacement) throws IOException {
        Path study = folder.resolve("study.yaml");
        Files.writeString(study, Files.readString(study).replace(text, replacement));
    }

    @Test
    void onlyConvergedRunsCount() throws Exception {
        edit("iterations: 100", "iterations: 5");
        try (Child run = Child.winnow(folder, Map.of(), "run", "study.yaml", "--json", "--history", "history.csv")) {
            Map<String, Double> best =
                    run.ends(0).json(StudySummary.class).best().outputs();

            assertThat(best.get("residual")).isLessThanOrEqualTo(-8);
            assertThat(best.get("glide")).isEqualTo(best.get("CL") / best.get("CD"));
        }
        assertThat(Files.readAllLines(folder.resolve("history.csv")))
                .filteredOn(row -> row.contains(",low,"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row)
                        .contains(",failed,", "breaks the accept rule")
                        .doesNotContain(",,"));
    }

    @Test
    void aRunThatIsCutOffDoesNotCount() throws Exception {
        edit("iterations: 400, converged: -8", "iterations: 1000000, converged: -99");
        Path history = folder.resolve(".winnow/try/study.yaml/high-1/history.csv");
        try (Child trial = Child.winnow(folder, Map.of(), "try", "study.yaml", "--fidelity", "high", "--json")) {
            await().atMost(Child.PATIENCE)
                    .until(() ->
                            Files.exists(history) && Files.readAllLines(history).size() > 2);
            trial.family().stream()
                    .filter(process -> process.info().command().orElse("").endsWith("/SU2_CFD"))
                    .forEach(ProcessHandle::destroy);

            JsonNode result = trial.ends(1).json(JsonNode.class);
            assertThat(result.get("failure").asString()).startsWith("breaks the accept rule");
            assertThat(result.at("/outputs/CD").isNumber()).isTrue();
        }
    }
}
