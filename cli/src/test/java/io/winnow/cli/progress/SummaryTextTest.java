package io.winnow.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummaryTextTest {
    private static final String BASELINE = """
            , "baseline": {"evaluation": 1, "variables": {"x": 0}, "outputs": {"loss": 3.3, "area": 200}, "broken": ["flow <= 1"]}""";

    private static StudySummary summary(String more) {
        return Json.MAPPER.readValue("""
                {"name": "vane", "state": "running", "iterations": 3, "cost": 12, "stop": {"cost": 60},
                 "objective": {"name": "loss", "goal": "minimize"}""" + more + "}", StudySummary.class);
    }

    private static String run(int number, double loss, double area) {
        return "{\"evaluation\": %s, \"variables\": {\"x\": %s}, \"outputs\": {\"loss\": %s, \"area\": %s}}"
                .formatted(number, number / 10.0, loss, area);
    }

    private static StudySummary front(double hypervolume, List<String> members, String more) {
        return summary("""
                , "objectives": [{"name": "loss", "goal": "minimize"}, {"name": "area", "goal": "maximize"}],
                  "hypervolume": %s, "reference": {"loss": 4, "area": 150}, "best": %s, "front": [%s]""".formatted(hypervolume, members.get(0), String.join(", ", members)) + more);
    }

    @Test
    void theBestIsShownAgainstTheBaseline() {
        StudySummary study = summary(", \"best\": " + run(12, 2.98, 190) + BASELINE);

        assertThat(SummaryText.results(study, true))
                .containsExactly(
                        "best     loss=2.98 area=190  (evaluation 12)",
                        "change   loss 2.98, 9.7% below the baseline",
                        "design   x=1.2",
                        "baseline loss=3.3 area=200  (evaluation 1), which breaks flow <= 1");
        assertThat(SummaryText.of(List.of(study))).contains("loss=2.98 (-9.7%)");
    }

    @Test
    void aFrontIsATableWithTheBestInEachObjective() {
        StudySummary study = front(60.5, List.of(run(12, 2.98, 190), run(7, 3.5, 240)), BASELINE);

        assertThat(SummaryText.results(study, true))
                .containsExactly(
                        "front    2 designs, with a hypervolume of 60.5 from loss=4 area=150",
                        "         evaluation  loss          area          design",
                        "         12          2.98 (-9.7%)  190 (-5.0%)   x=1.2",
                        "         7           3.5 (+6.1%)   240 (+20.0%)  x=0.7",
                        "best     loss 2.98, 9.7% below the baseline  (evaluation 12)",
                        "best     area 240, 20.0% above the baseline  (evaluation 7)",
                        "baseline loss=3.3 area=200  (evaluation 1), which breaks flow <= 1");
        assertThat(SummaryText.results(study, false)).hasSize(4);
        assertThat(SummaryText.of(List.of(study))).contains("front of 2 designs");
    }

    @Test
    void aLongFrontKeepsItsEnds() {
        List<String> members =
                IntStream.rangeClosed(1, 50).mapToObj(n -> run(n, n, n)).toList();

        List<String> lines = SummaryText.results(front(0, members, ""), true);

        assertThat(lines.get(0))
                .isEqualTo("front    50 designs, with no hypervolume, as none is better than loss=4 area=150");
        assertThat(lines.get(2)).endsWith("x=0.1");
        assertThat(lines.get(21)).endsWith("x=5");
        assertThat(lines.get(22)).contains("and 30 more");
    }

    @Test
    void aNoisyFrontShowsTheModelsEstimates() {
        String member = """
                {"evaluation": 3, "variables": {"x": 1}, "outputs": {"loss": 1, "area": 999}, "estimate": {"mean": 3, "deviation": 1},
                 "estimates": {"loss": {"mean": 3, "deviation": 1}, "area": {"mean": 210, "deviation": 9}}}""";

        assertThat(SummaryText.results(front(60, List.of(member), ""), true))
                .contains("best     loss 3  (evaluation 3)", "best     area 210  (evaluation 3)")
                .anyMatch(line -> line.contains("the model's estimates"));
    }
}
