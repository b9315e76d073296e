package io.winnow.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the turbine vane on OpenFOAM, and saves its history and the pictures in docs/dashboard.
 * Run by {@code tools/one-test Screenshots}, and not by the build.
 */
@ExtendWith(SharedCoordinator.class)
class Screenshots {
    private static final Path VANE = Child.ROOT.resolve("examples/turbine-vane");

    @TempDir
    Path folder;

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void ofTheVaneStudy(Api api) throws Exception {
        try (Child first = worker(api, "node-1", "high=1,low=1");
                Child second = worker(api, "node-2", "medium=1,low=1");
                Browser browser = new Browser()) {
            UUID id = Child.winnow(folder, api.environment(), "submit", VANE.resolve("study.yaml"), "--json")
                    .ends(0)
                    .json(StudySummary.class)
                    .id();
            await().atMost(Duration.ofHours(1))
                    .pollInterval(Duration.ofSeconds(5))
                    .until(() -> api.summary(id).state().ended());
            assertThat(first.alive() && second.alive()).isTrue();
            Files.writeString(VANE.resolve("history.csv"), api.client().text("/studies/" + id + "/history"));
            int iteration =
                    api.history(id).get(api.summary(id).best().evaluation() - 1).iteration();

            browser.signIn(api, "/farm").seesCharts("Runs by slot");
            save(browser, "farm");
            browser.click("Studies")
                    .click("turbine-vane")
                    .seesCharts("Convergence", "Cross-validation", "Parallel coordinates");
            save(browser, "study");
            browser.open(api.url() + "/#/studies/" + id + "/iterations/" + iteration)
                    .seesCharts("Why this run?");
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

    private static void save(Browser browser, String name) throws IOException {
        Files.write(Child.ROOT.resolve("docs/dashboard/" + name + ".png"), browser.screenshot());
    }
}
