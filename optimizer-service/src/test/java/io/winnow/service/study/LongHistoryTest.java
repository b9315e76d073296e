package io.winnow.service.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestStudy;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** What reads a history a stretch at a time, or only a part of it. */
@Tag("slow")
class LongHistoryTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study("variables: [{name: x, lower: 0, upper: 100000}]");

    /** Run n is at x = n, and the best are those around the given one. */
    private void importRuns(int runs, int best) {
        String table = IntStream.rangeClosed(1, runs)
                .mapToObj(n -> n + "," + Math.abs(n - best) + "\n")
                .collect(Collectors.joining("", "x,y\n", ""));
        study.request("POST", "/imports?fidelity=high", table).ok();
    }

    private JsonNode get(String route) {
        return study.request("GET", route, null).as(JsonNode.class);
    }

    private static JsonNode report(TestStudy study) {
        String page = study.request("GET", "/report", null).ok().body();
        String start = "id=\"data\">";
        int from = page.indexOf(start) + start.length();
        return Json.MAPPER.readTree(page.substring(from, page.indexOf("</script>", from)));
    }

    private static List<Integer> numbers(JsonNode runs) {
        return runs.valueStream().map(run -> run.get("evaluation").asInt()).toList();
    }

    @Test
    void aLongReportKeepsTheBestRunsAndSaysWhatItLeavesOut() {
        importRuns(9000, 4321);

        JsonNode report = report(study);

        assertThat(numbers(report.get("evaluations")))
                .hasSizeBetween(4000, 5000)
                .containsAll(IntStream.range(3900, 4800).boxed().toList())
                .contains(1, 9000)
                .isEqualTo(numbers(report.get("progress")));
        assertThat(report.get("progress").valueStream())
                .allMatch(step -> step.get("order").equals(step.get("evaluation")));
        assertThat(report.at("/omissions/0").asString()).contains("of the study's 9,000 runs");
        assertThat(report.at("/tally/0/count").asInt()).isEqualTo(9000);
    }

    @Test
    void aLongReportKeepsTheFrontAndTheBaseline() {
        TestStudy traded = coordinator.study("""
                variables: [{name: x, lower: 0, upper: 100000}]
                objectives: [{name: y}, {name: z}]
                baseline: {x: 3001}
                """);
        // The runs from 2,000 to 2,050 are on the front for their z, though they are the worst in y.
        String table = IntStream.rangeClosed(1, 9000)
                .mapToObj(
                        n -> n + "," + (n >= 2000 && n <= 2050 ? n + "," + -n : n % 1000 + "," + (n + n % 1000)) + "\n")
                .collect(Collectors.joining("", "x,y,z\n", ""));
        traded.request("POST", "/imports?fidelity=high", table).ok();

        JsonNode report = report(traded);

        assertThat(numbers(report.get("evaluations")))
                .hasSizeLessThanOrEqualTo(5000)
                .contains(3001)
                .containsAll(IntStream.rangeClosed(2000, 2050).boxed().toList());
        assertThat(report.at("/omissions/0").asString()).contains("those on the front");
        assertThat(report.get("models").propertyNames()).containsExactly("y", "z");
        assertThat(report.get("hypervolume")).isNotEmpty();
    }

    @Test
    void aShortReportLeavesNothingOut() {
        importRuns(3, 2);
        study.plan();

        JsonNode report = report(study);

        assertThat(numbers(report.get("evaluations")))
                .isEqualTo(numbers(get("/evaluations").get("items")));
        assertThat(report.get("iterations")).hasSize(1);
        assertThat(report.get("omissions")).isEmpty();
    }

    @Test
    void theHistoryHasTheColumnsThatOnlyItsLastRunsNeed() {
        importRuns(1200, 1);
        study.request("POST", "/evaluations/1100/exclude", null).ok();
        study.request("POST", "/observations", Map.of("variables", Map.of("x", 0), "outputs", Map.of("y", 5, "z", 6)))
                .ok();

        assertThat(study.request("GET", "/history", null).ok().body().lines())
                .hasSize(1202)
                .startsWith(
                        "evaluation,iteration,fidelity,state,x,y,z,failure,origin,excluded",
                        "1,0,high,succeeded,1.0,0.0,,,known,false")
                .contains("1100,0,high,succeeded,1100.0,1099.0,,,known,true")
                .endsWith("1201,0,high,succeeded,0.0,5.0,6.0,,known,false");
        assertThat(numbers(get("/evaluations?excluded=true").get("items"))).containsExactly(1100);
    }

    @Test
    void repeatsAreFoundInEveryStretch() {
        importRuns(1200, 1);

        importRuns(1201, 1);
        Response repeat = study.request("POST", "/observations", Map.of("variables", Map.of("x", 1001)));

        assertThat(repeat.as(Evaluation.class).evaluation()).isEqualTo(1001);
        assertThat(numbers(get("/evaluations?offset=700&limit=1000").get("items")))
                .isEqualTo(IntStream.rangeClosed(701, 1201).boxed().toList());
        assertThat(get("/evaluations?offset=10&limit=450").get("items")).hasSize(450);
    }

    @Test
    void anAmendmentReachesEveryStretchAndADryRunNone() {
        importRuns(1001, 1);
        String patch = """
        {"variables": [{"name": "x", "lower": 0, "upper": 100000}, {"name": "z", "lower": 0, "upper": 9}], "earlierValues": {"z": 7}}""";
        JdbcClient.MappedQuerySpec<Integer> restated = coordinator
                .sql()
                .sql("select count(*) from evaluation where variables like '%\"z\":7.0%'")
                .query(Integer.class);

        study.request("PATCH", "?dryRun=true", patch).ok();
        assertThat(restated.single()).isZero();
        study.request("PATCH", "", patch).ok();
        assertThat(restated.single()).isEqualTo(1001);
    }

    @Test
    void progressIsPaged() {
        importRuns(30, 12);

        assertThat(numbers(get("/convergence?offset=20&limit=3").get("items"))).containsExactly(21, 22, 23);
        JsonNode improvements = get("/convergence?improvements=true&offset=10");
        assertThat(numbers(improvements.get("items"))).containsExactly(11, 12);
        assertThat(improvements.get("total").asInt()).isEqualTo(12);
    }

    @Test
    void aStudyCannotGrowPastWhatTheCoordinatorCouldPlan() {
        Histories histories = coordinator.bean(Histories.class);
        StudyDefinition definition = study.request("GET", "/definition", null).as(StudyDefinition.class);

        assertThatThrownBy(() -> histories.requireRoom(definition, Integer.MAX_VALUE))
                .hasMessageContaining("413")
                .hasMessageContaining("-Xmx");
    }
}
