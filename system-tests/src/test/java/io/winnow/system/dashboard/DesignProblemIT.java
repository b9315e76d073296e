package io.winnow.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A study with constraints, discrete variables, noise and three fidelities, from its solver to its pages. */
@ExtendWith(SharedCoordinator.class)
class DesignProblemIT {
    private static final String STUDY = """
            name: wheel
            variables:
              - {name: hub, lower: 1, upper: 5}
              - {name: blades, type: integer, lower: 3, upper: 9}
              - {name: alloy, values: [steel, "=Ti 6-4", <b>Al</b>]}
            objectives: [{name: mass}]
            constraints:
              - {name: stress, upper: %s}
              - {expression: hub + blades <= 11}
            fidelities:
              - {name: beam, cost: 0.02, command: sh solve.sh 0.6}
              - {name: shell, cost: 0.1, command: sh solve.sh 0.9}
              - {name: solid, cost: 1, command: sh solve.sh 1, noise: 0.1}
            strategy: %s
            stop: {cost: 16}
            pool: %s
            """;

    private static final String SOLVER = """
            LC_ALL=C awk -v k="$1" 'BEGIN {
                hub = ENVIRON["WINNOW_VAR_hub"]; blades = ENVIRON["WINNOW_VAR_blades"]; alloy = ENVIRON["WINNOW_VAR_alloy"]
                if (blades !~ /^[3-9]$/) exit 1
                srand(ENVIRON["WINNOW_EVALUATION"])
                print "mass =", k * (hub * hub + (blades - 5) ^ 2 / 2) + (alloy == "=Ti 6-4" ? 0 : 4) + 0.3 * (rand() - 0.5)
                print "stress =", 100 * k / hub
            }' > results.txt
            """;

    @TempDir
    Path folder;

    private StudySummary run(Api api, double mostStress, String strategy) throws Exception {
        String pool = "p" + UUID.randomUUID();
        Path study = Files.createDirectory(folder.resolve("study"));
        Files.writeString(study.resolve("solve.sh"), SOLVER);
        Files.writeString(study.resolve("study.yaml"), STUDY.formatted(mostStress, strategy, pool));
        try (Child worker = Child.winnow(
                        folder,
                        api.environment(),
                        "worker",
                        "--slots",
                        "beam=2,shell=2,solid=2",
                        "--pool",
                        pool,
                        "--work",
                        "work");
                Child submit = Child.winnow(study, api.environment(), "submit", "study.yaml", "--json")) {
            StudySummary summary =
                    api.ended(submit.ends(0).json(StudySummary.class).id());
            assertThat(worker.alive()).isTrue();
            assertThat(api.history(summary.id()))
                    .allMatch(run -> run.state() == EvaluationState.SUCCEEDED)
                    .allMatch(run -> (double) run.variables().get("hub")
                                    + (long) run.variables().get("blades")
                            <= 11);
            return summary;
        }
    }

    @Test
    void theBestDesignIsFeasibleAndItsHistoryImports(Api api) throws Exception {
        StudySummary study = run(api, 40, "filter-gei");

        assertThat(study.evaluations())
                .containsOnlyKeys("beam", "shell", "solid")
                .doesNotContainValue(0);
        assertThat(study.best().variables()).containsEntry("alloy", "=Ti 6-4");
        assertThat(study.best().outputs().get("stress")).isBetween(35.0, 40.0);
        assertThat(study.best().estimate().deviation()).isBetween(0.01, 0.2);

        assertThat(study.usage())
                .hasSize(3)
                .allSatisfy((fidelity, seconds) -> assertThat(seconds).isPositive());

        String history = api.client().text("/studies/" + study.id() + "/history");
        assertThat(history).contains("'=Ti 6-4").doesNotContain(",=Ti");
        Files.writeString(folder.resolve("history.csv"), history);
        Files.writeString(folder.resolve("study/study.yaml"), "import: ../history.csv\n", StandardOpenOption.APPEND);
        try (Child submit = Child.winnow(folder, api.environment(), "submit", "study/study.yaml", "--json")) {
            UUID next = submit.ends(0).json(StudySummary.class).id();
            assertThat(api.history(next))
                    .extracting(Evaluation::variables)
                    .containsAll(api.history(study.id()).stream()
                            .map(Evaluation::variables)
                            .toList());
            api.expect(200, "POST", next, "/cancel", "");
        }

        try (Browser browser = new Browser()) {
            browser.signIn(api, "/studies/" + study.id())
                    .sees("LF runs (shell)", "by the model", "stress ≤ 40", "=Ti 6-4", "<b>Al</b>", "Infeasible")
                    .seesCharts("Convergence", "Parallel coordinates");
            browser.seesIn("[aria-label='Solver time']", "beam", "0.02", "Measured")
                    .seesIn(
                            "[aria-label=Outlook]",
                            "evaluation " + study.outlook().lastGain().evaluation());
            browser.click("Model")
                    .choose("Up", "alloy")
                    .seesCharts("Contour", "Slices")
                    .sees("Likely infeasible");
            browser.choose("alloy", "steel").click("Predict").sees("stress at shell");
            browser.click("Why this run?").sees("Feasible");
            browser.click("Evaluations").sees("infeasible");
            browser.click("Setup").sees("hub + blades <= 11", "3 to 9, whole", "σ = 0.1");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void withNoFeasibleDesignTheNearestIsShown(Api api) throws Exception {
        StudySummary study = run(api, 15, "filter-gei-async");

        assertThat(study.best()).isNull();
        assertThat(study.nearest().broken()).containsExactly("stress <= 15");
        try (Child status = Child.winnow(folder, api.environment(), "status", study.id())) {
            status.ends(0).says("none is feasible").says("stress <= 15");
        }
        assertThat(api.expect(
                                400,
                                "POST",
                                study.id(),
                                "/observations",
                                "{'variables': {'hub': 5, 'blades': 9, 'alloy': 'steel'}}")
                        .toString())
                .contains("hub + blades <= 11");
        try (Browser browser = new Browser()) {
            browser.signIn(api, "/studies/" + study.id())
                    .sees("No design is feasible", "Nearest design")
                    .seesCharts("Convergence");
            browser.click("Why this run?").sees("No feasible HF result was known yet", "in flight");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
