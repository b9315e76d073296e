package io.winnow.system.dashboard;

import static io.winnow.system.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.api.Role;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.SharedCoordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** The pages of studies with several objectives or a baseline. Their fidelities are external, so every result is the test's own. */
@ExtendWith(SharedCoordinator.class)
class FrontPagesIT {
    private static final String POOL = "p" + UUID.randomUUID();
    private static final String FRONT = "[aria-label='Designs on the front']";
    private static final String TRADE_OFF = "[aria-label=Trade-off]";
    private static final String PLOT = "[aria-label=Front] winnow-chart";

    private static final String STUDY = """
            name: %s
            variables: [{name: x, lower: 0, upper: 1}]
            baseline: {x: 0.5}
            objectives: %s
            constraints: [{name: flow, equals: 2, tolerance: 0.5}]
            fidelities:
              - {name: low, cost: 0.1, external: true, lacks: [flow]}
              - {name: high, cost: 1, external: true}
            strategy: filter-gei-async
            stop: {cost: 30}
            pool: %s
            """;

    private static final String TWO = "[{name: loss, threshold: 3}, {name: area, goal: maximize}]";

    @TempDir
    static Path folder;

    @AutoClose
    static Browser browser;

    private static Api admin;
    private static Api api;

    @BeforeAll
    static void start(Api shared) throws Exception {
        browser = new Browser();
        admin = shared;
        api = shared.as(Role.SUBMITTER, POOL);
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        List<String> errors = browser.errors();
        browser.reset();
        assertThat(errors).isEmpty();
    }

    /** From x = 0.2 up, a larger area costs more loss. Below that, a design is worse in both. */
    private static Map<String, Double> solve(double x) {
        return Map.of(
                "loss",
                1 + (x - 0.2) * (x - 0.2),
                "area",
                10 * x,
                "flow",
                2 + x / 10,
                "mass",
                3 + x,
                "noise",
                5 + x * x);
    }

    /** A paused study, with the baseline's results and these others. */
    private static UUID study(String name, String objectives, double... known) throws Exception {
        var reply = api.send(
                "POST", "/api/v1/studies", STUDY.formatted(name, objectives, POOL), "Content-Type", "application/yaml");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        UUID id = Json.MAPPER.readValue(reply.body(), StudySummary.class).id();
        eventually(() -> assertThat(api.history(id)).isNotEmpty());
        api.expect(200, "POST", id, "/pause", "");
        for (Evaluation run : api.history(id)) {
            String route = "/evaluations/" + run.evaluation();
            if (run.variables().get("x").equals(0.5)) {
                Map<String, Double> outputs = run.fidelity().equals("high") ? solve(0.5) : rough(0.5);
                api.expect(
                        200, "POST", id, route + "/result", Json.MAPPER.writeValueAsString(Map.of("outputs", outputs)));
            } else {
                api.expect(200, "POST", id, route + "/cancel", "");
            }
        }
        observe(id, "high", FrontPagesIT::solve, known);
        observe(id, "low", FrontPagesIT::rough, known);
        return id;
    }

    private static Map<String, Double> rough(double x) {
        return Map.of("loss", 1.05 + (x - 0.2) * (x - 0.2), "area", 9 * x, "mass", 3.1 + x, "noise", 5.2 + x * x);
    }

    private static void observe(UUID id, String fidelity, DoubleFunction<Map<String, Double>> solver, double... designs)
            throws Exception {
        var results = DoubleStream.of(designs)
                .mapToObj(x -> Map.of("fidelity", fidelity, "variables", Map.of("x", x), "outputs", solver.apply(x)))
                .toList();
        api.client().call("POST", "/studies/" + id + "/observations", results, JsonNode.class);
    }

    private static UUID twoObjectives(String name) throws Exception {
        return study(name, TWO, 0, 0.2, 0.35, 0.75, 1);
    }

    /** Clicks the plot's first predicted trade-off, where the chart has drawn it. */
    private static void clickTheFirstPrediction() {
        List<?> offset = (List<?>) browser.script("""
            const plot = document.querySelector(arguments[0]);
            const chart = echarts.getInstanceByDom(plot.firstChild);
            const {data} = chart.getOption().series.find(({symbol}) => symbol === "diamond");
            const [x, y] = chart.convertToPixel("grid", data[0].value);
            return [x - plot.clientWidth / 2, y - plot.clientHeight / 2];
            """, PLOT);
        browser.point(PLOT, ((Number) offset.get(0)).intValue(), ((Number) offset.get(1)).intValue())
                .click();
    }

    @Test
    void aTradeOffIsPickedByPointerOrKeyboardAndRunAtTheHighestFidelity() throws Exception {
        UUID id = twoObjectives("picked");
        browser.signIn(api, "/studies/" + id)
                .sees("Minimize loss and maximize area", "Pick a predicted trade-off")
                .seesCharts("Front", "Hypervolume")
                .seesIn(".tiles", "5 designs")
                .seesIn(FRONT, "8.3% below the baseline", "100.0% above the baseline");
        JsonNode designs = api.get(id, "/model/front").get("designs");

        clickTheFirstPrediction();
        browser.seesIn(TRADE_OFF, "flow = 2 ± 0.5", "Chance of being feasible");
        browser.find(".picker").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_LEFT);
        browser.enter("Run at HF").seesIn(TRADE_OFF, "queued");

        List<Evaluation> history = api.history(id);
        Evaluation asked = history.get(history.size() - 1);
        double x = (double) asked.variables().get("x");
        assertThat(asked.fidelity()).isEqualTo("high");
        assertThat(x).isCloseTo(designs.at("/1/variables/x").asDouble(), within(1e-12));

        String result = Json.MAPPER.writeValueAsString(Map.of("outputs", solve(x)));
        api.expect(200, "POST", id, "/evaluations/" + asked.evaluation() + "/result", result);
        browser.seesIn(TRADE_OFF, "succeeded").seesIn(".tiles", "6 designs");
        browser.click("Evaluation " + asked.evaluation()).seesIn(".state", "on the front");
    }

    @Test
    void aStudyWhoseBudgetIsSpentGetsJustEnoughForThePickedRun() throws Exception {
        UUID id = twoObjectives("spent");
        api.expect(200, "PATCH", id, "", "{'stop': {'cost': 1.1}}");
        api.expect(200, "POST", id, "/resume", "");
        api.ended(id);
        int runs = api.history(id).size();

        browser.signIn(api, "/studies/" + id)
                .click("Right")
                .click("Raise the budget and run at HF")
                .seesIn(TRADE_OFF, "queued");

        eventually(() -> assertThat(api.summary(id).stop().iterations()).isNull());
        assertThat(api.summary(id).stop().cost()).isEqualTo(2.1);
        assertThat(api.history(id))
                .hasSize(runs + 1)
                .last()
                .matches(run -> run.fidelity().equals("high") && run.state().pending());
    }

    @Test
    void aViewerAndTheReportCanPickButNotRun() throws Exception {
        UUID id = twoObjectives("shown");
        browser.signIn(admin.as(Role.VIEWER, POOL), "/").sees("front of 5").click("shown");
        browser.click("Right").seesIn(TRADE_OFF, "Chance of being feasible");
        assertThat(browser.text(TRADE_OFF)).doesNotContain("Run at HF");

        String page = api.send("GET", "/api/v1/studies/" + id + "/report", "").body();
        browser.open(Files.writeString(folder.resolve("report.html"), page)
                        .toUri()
                        .toString())
                .seesCharts("Front", "Hypervolume", "Slices")
                .seesIn(FRONT, "8.3% below the baseline");
        browser.click("Right").seesIn(TRADE_OFF, "Chance of being feasible");
        assertThat(browser.text(TRADE_OFF)).doesNotContain("Run at HF");
        browser.find("[aria-label=Objective] button:last-child").click();
        browser.find("[aria-label^='Along x, the predicted area']");
    }

    @Test
    void theOtherPagesKnowEachObjectiveAndWhatAFidelityLacks() throws Exception {
        UUID id = twoObjectives("tabs");
        browser.signIn(api, "/studies/" + id + "/model").click("area");
        browser.find("[aria-label^='Along x, the predicted area']");
        browser.click("Predict").seesIn(".answer", "area at high", "loss at low", "not given");

        browser.click("Evaluations").choose("Fidelity", "low").seesIn("tbody", "not given", "the baseline");
        browser.choose("Fidelity", "all").choose("State", "on the front");
        assertThat(browser.texts("td:first-child"))
                .containsExactlyInAnyOrderElementsOf(api.summary(id).front().stream()
                        .map(member -> String.valueOf(member.evaluation()))
                        .toList());
        browser.click("Why this run?").sees("It is today's design");
        browser.click("Setup").sees("at most 3", "flow = 2 ± 0.5", "Lacks", "Baseline");

        browser.click("Amend")
                .fill("Threshold of area", "4" + Keys.TAB)
                .click("Preview")
                .click("Apply");
        eventually(() -> assertThat(api.summary(id).reference()).containsEntry("area", 4.0));
        browser.click("Overview").seesIn(FRONT, "misses a threshold");

        api.expect(200, "POST", id, "/resume", "");
        browser.click("Why this run?").sees("Predicted loss", "Predicted area", "Front before");
    }

    @Test
    void fourObjectivesHaveAChoiceOfAxesAndParallelLinesAndFitAPhone() throws Exception {
        UUID id = study("four", "[{name: loss}, {name: area, goal: maximize}, {name: mass}, {name: noise}]", 0, 0.2, 1);
        browser.resize(360, 740);
        browser.signIn(api, "/studies/" + id).seesCharts("Front", "Objectives of the front");
        browser.choose("Up", "mass").find("[aria-label^='mass against loss']");
        browser.choose("Across", "mass").find("[aria-label^='loss against mass']");
        browser.click("Right").sees("Picked trade-off");
        assertThat(browser.script("const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
                .isEqualTo(0L);
    }

    @Test
    void theBestOfOneObjectiveIsShownAgainstTheBaseline() throws Exception {
        study("single", "[{name: loss}]", 0.2, 1);
        browser.signIn(api, "/").sees("single", "8.3% below the baseline").click("single");
        browser.seesIn(".tiles", "8.3% below the baseline")
                .seesIn("[aria-label='Best design']", "1, 8.3% below the baseline")
                .seesIn("[aria-label=Convergence]", "Baseline")
                .seesCharts("Convergence");
        assertThat(browser.text("main")).doesNotContain("Hypervolume", "Trade-off");
        browser.click("Evaluations").seesIn("tbody", "50.5% above");
    }
}
