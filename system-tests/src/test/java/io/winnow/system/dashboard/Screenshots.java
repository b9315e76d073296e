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
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Saves the pictures in docs/dashboard. Most are of the turbine vane, which it runs on OpenFOAM and whose history it saves.
 * Run by {@code tools/one-test Screenshots}, and not by the build.
 */
@ExtendWith(SharedCoordinator.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class Screenshots {
    private static final Path VANE = Child.ROOT.resolve("examples/turbine-vane");

    private static final String BLADE = """
            name: blade
            variables:
              - {name: camber, lower: 0, upper: 1}
              - {name: thickness, lower: 0, upper: 1}
              - {name: stagger, lower: 0, upper: 1}
            baseline: {camber: 0.2, thickness: 0.5, stagger: 0.55}
            objectives: [{name: loss, threshold: 3.5}, {name: area, goal: maximize, threshold: 165}]
            constraints: [{name: flow, equals: 10, tolerance: 0.1}]
            fidelities:
              - {name: low, cost: 0.1, command: sh solve.sh 1}
              - {name: high, cost: 1, command: sh solve.sh 0}
            strategy: filter-gei-async
            stop: {cost: 16}
            pool: blade
            """;

    /** Made-up formulas. The argument is the size of their error. */
    private static final String BLADE_SOLVER = """
            LC_ALL=C awk -v k="$1" 'BEGIN {
                a = ENVIRON["WINNOW_VAR_camber"]; b = ENVIRON["WINNOW_VAR_thickness"]; c = ENVIRON["WINNOW_VAR_stagger"]
                print "loss =", 2.4 + 1.5 * (b - 0.1) ^ 2 + 2 * (a - 0.4 - 0.2 * b) ^ 2 + (c - 0.6) ^ 2 + k * (0.12 + 0.08 * sin(5 * a))
                print "area =", 150 + 110 * b - 25 * (a - 0.5) ^ 2 + 4 * k * c
                print "flow =", 10 + 1.5 * (c - 0.5) - 0.4 * b + 0.3 * a + 0.03 * k
            }' > results.txt
            """;

    @TempDir
    Path folder;

    /** It goes first, since one of its pictures shows every worker. */
    @Test
    @Order(1)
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

    @Test
    void ofAFront(Api api) throws Exception {
        Path study = Files.createDirectory(folder.resolve("blade"));
        Files.writeString(study.resolve("solve.sh"), BLADE_SOLVER);
        Files.writeString(study.resolve("study.yaml"), BLADE);
        try (Child worker = Child.winnow(
                        folder,
                        api.environment(),
                        "worker",
                        "--slots",
                        "high=1,low=2",
                        "--pool",
                        "blade",
                        "--work",
                        "work");
                Browser browser = new Browser()) {
            UUID id = Child.winnow(study, api.environment(), "submit", "study.yaml", "--json")
                    .ends(0)
                    .json(StudySummary.class)
                    .id();
            api.ended(id);
            assertThat(worker.alive()).isTrue();
            browser.signIn(api, "/studies/" + id).seesCharts("Front");
            for (int step = 0; step < 14; step++) {
                browser.click("Right");
            }
            Files.write(Child.ROOT.resolve("docs/dashboard/front.png"), browser.screenshotDownTo("[aria-label=Front]"));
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
