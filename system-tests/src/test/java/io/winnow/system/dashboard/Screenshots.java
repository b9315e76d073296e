package io.winnow.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Takes the pictures in docs/dashboard. Run by {@code tools/one-test Screenshots}, and not by the build. */
@ExtendWith(SharedCoordinator.class)
class Screenshots {
    private static final Path VANE = Child.ROOT.resolve("examples/turbine-vane");

    /** Gives the recorded outputs of a design, after a pause, and fails on a design that the history lacks. */
    private static final String REPLAY = """
            export LC_ALL=C
            awk -F, -v level="$WINNOW_FIDELITY" -v n="$WINNOW_EVALUATION" '
                NR == 1 { split($0, names) }
                NR > 1 && $3 == level {
                    for (i = 5; i <= 11; i++) if (($i - ENVIRON["WINNOW_VAR_" names[i]]) ^ 2 > 1e-12) next
                    for (i = 12; i <= 14; i++) print names[i], "=", $i > "results.txt"
                    srand(n)
                    exit system("sleep " (level == "high" ? 3 : 0.6) * (0.7 + 0.6 * rand()))
                }' "$1"
            """;

    @TempDir
    Path folder;

    @Test
    void ofTheVaneStudy(Api api) throws Exception {
        try (Child first = worker(api, "node-1", "high=2,medium=1,low=1");
                Child second = worker(api, "node-2", "high=1,medium=1,low=2");
                Browser browser = new Browser()) {
            UUID id = Child.winnow(folder, api.environment(), "submit", replayedVane(), "--json")
                    .ends(0)
                    .json(StudySummary.class)
                    .id();
            api.ended(id);
            assertThat(first.alive() && second.alive()).isTrue();
            assertThat(api.history(id))
                    .as("the study proposed the recorded designs")
                    .allMatch(run -> run.failure() == null);

            browser.signIn(api, "/farm").seesCharts("Runs by slot");
            save(browser, "farm");
            browser.click("Studies")
                    .click("turbine-vane")
                    .seesCharts("Convergence", "Cross-validation", "Parallel coordinates");
            save(browser, "study");
            browser.open(api.url() + "/#/studies/" + id + "/iterations/1").seesCharts("Why this run?");
            save(browser, "why");
            browser.prefer("dark");
            browser.click("Model").seesCharts("Contour", "Slices");
            save(browser, "model");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private Child worker(Api api, String name, String slots) throws IOException {
        // A worker that cannot look up its host's name takes HOSTNAME, which keeps the real one out of the pictures.
        Path hosts = Files.writeString(folder.resolve(name + ".hosts"), "127.0.0.1 localhost\n");
        Map<String, String> environment = new HashMap<>(api.environment());
        environment.put("HOSTNAME", name);
        environment.put("WINNOW_JAVA_OPTIONS", "-Djdk.net.hosts.file=" + hosts);
        return Child.winnow(folder, environment, "worker", "--slots", slots, "--work", folder.resolve(name + "/work"));
    }

    private Path replayedVane() throws IOException {
        Path study = Files.createDirectory(folder.resolve("vane"));

        Files.writeString(study.resolve("replay.sh"), REPLAY);
        String definition = Files.readString(VANE.resolve("study.yaml"))
                .replace("command: ./solve.sh", "command: sh replay.sh '" + VANE.resolve("history.csv") + "'")
                .replaceAll("(?m)^files: .*", "files: [replay.sh]");
        return Files.writeString(study.resolve("study.yaml"), definition);
    }

    private static void save(Browser browser, String name) throws IOException {
        Files.write(Child.ROOT.resolve("docs/dashboard/" + name + ".png"), browser.screenshot());
    }
}
