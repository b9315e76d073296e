package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The true front has b = 0.3, where g = 1 - f². It dominates a third of the unit square. */
@Tag("slow")
class SeveralObjectivesTest {
    private static final String STUDY = """
            variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
            objectives: [{name: f, threshold: 1}, {name: g, threshold: 1}]
            stop: {cost: 18}
            """;

    private static Map<String, Double> truth(double[] x) {
        double off = 2 * (x[1] - 0.3) * (x[1] - 0.3);
        return Map.of("f", x[0] + off, "g", 1 - x[0] * x[0] + off, "c", x[0]);
    }

    private static List<Double> onFront(WrittenTrial trial, String output) {
        return trial.front().members().stream()
                .map(member -> member.run().outputs().get(output))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void mostHighRunsThatTheModelChoosesJoinTheFront(String strategy) {
        WrittenTrial trial = new WrittenTrial(strategy, STUDY, SeveralObjectivesTest::truth);

        List<Evaluation> chosen =
                trial.runs("high").stream().filter(run -> run.iteration() > 0).toList();
        assertThat(trial.front().hypervolume()).isBetween(0.27, 1 / 3.0);
        assertThat(trial.front().members())
                .filteredOn(member -> chosen.contains(member.run()))
                .hasSizeGreaterThan(chosen.size() * 3 / 4);
        assertThat(onFront(trial, "f")).isSorted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void thresholdsFocusTheSearch(String strategy) {
        WrittenTrial trial = new WrittenTrial(
                strategy, STUDY.replace("f, threshold: 1", "f, threshold: 0.4"), SeveralObjectivesTest::truth);

        assertThat(trial.runs("high"))
                .filteredOn(run -> run.iteration() > 0 && run.outputs().get("f") > 0.4)
                .hasSizeLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void withNoThresholdsTheWholeFrontIsFoundWhateverTheGoalsAndUnits(String strategy) {
        WrittenTrial trial = new WrittenTrial(
                strategy,
                STUDY.replace("f, threshold: 1", "f").replace("g, threshold: 1", "g, goal: maximize"),
                x -> Map.of("f", 1e-6 * truth(x).get("f"), "g", -1e8 * truth(x).get("g")));

        List<Double> f = onFront(trial, "f");
        assertThat(f.get(0)).isLessThan(0.15e-6);
        assertThat(f.get(f.size() - 1)).isBetween(0.9e-6, 1.1e-6);
        assertThat(trial.front().reference().get("f"))
                .isCloseTo(1.1 * f.get(f.size() - 1) - 0.1 * f.get(0), within(1e-15));
        assertThat(trial.front().reference().get("g"))
                .isLessThan(onFront(trial, "g").get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void labelsCrashesAConstraintAndFourFidelitiesWorkTogether(String strategy) {
        WrittenTrial trial = new WrittenTrial(
                strategy,
                """
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}, {name: kind, values: [a, b]}]
                objectives: [{name: f, threshold: 1}, {name: g, threshold: 1}]
                constraints: [{name: c, upper: 0.8}]
                fidelities:
                  - {name: sketch, cost: 0.05, lacks: [f]}
                  - {name: low, cost: 0.1, lacks: [c]}
                  - {name: middle, cost: 0.3}
                  - {name: high, cost: 1}
                stop: {cost: 28}
                """,
                x -> x[1] > 0.8
                        ? Map.of()
                        : Map.of("f", truth(x).get("f"), "g", truth(x).get("g") + 0.3 * (1 - x[2]), "c", x[0]));

        assertThat(trial.history).anyMatch(run -> run.state() == EvaluationState.FAILED);
        assertThat(onFront(trial, "c")).allMatch(c -> c <= 0.8);
        // The constraint leaves 0.299 to be had.
        assertThat(trial.front().hypervolume()).isBetween(0.24, 0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void aNoisyFrontGoesByTheModel(String strategy) {
        SplittableRandom random = new SplittableRandom(1);
        WrittenTrial trial = new WrittenTrial(
                strategy,
                STUDY + "fidelities: [{name: low, cost: 0.1, noisy: true}, {name: high, cost: 1, noisy: true}]",
                x -> Map.of(
                        "f",
                        truth(x).get("f") + 0.02 * random.nextGaussian(),
                        "g",
                        truth(x).get("g") + 0.02 * random.nextGaussian()));

        assertThat(trial.front().members())
                .hasSizeGreaterThan(5)
                .allSatisfy(member -> assertThat(member.estimates().get("g").mean())
                        .isCloseTo(truth(Trial.point(member.run().variables())).get("g"), within(0.05)));
    }

    @Test
    void stallGoesByTheHypervolume() {
        String study = STUDY.replace("cost: 18", "cost: 60, stall: 3, tolerance: 0.01");

        WrittenTrial trial = new WrittenTrial("filter-gei-async", study, SeveralObjectivesTest::truth);

        assertThat(trial.reason).isEqualTo(StopReason.STALL);
        assertThat(trial.front().hypervolume()).isGreaterThan(0.27);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter-gei", "filter-gei-async"})
    void sixObjectivesOfWhichOneNeverChangesHaveAFront(String strategy) {
        String objectives =
                IntStream.range(0, 6).mapToObj(j -> "{name: f" + j + "}").collect(Collectors.joining(", "));
        WrittenTrial trial = new WrittenTrial(
                strategy,
                STUDY.replaceFirst("objectives: .*", "objectives: [" + objectives + "]")
                        .replace("18", "12"),
                x -> {
                    Map<String, Double> outputs = new HashMap<>(Map.of("f5", 7.0));
                    IntStream.range(0, 5)
                            .forEach(j -> outputs.put(
                                    "f" + j,
                                    Math.hypot(
                                            x[0] - 0.5 - 0.4 * Math.cos(1.25 * j),
                                            x[1] - 0.5 - 0.4 * Math.sin(1.25 * j))));
                    return outputs;
                });

        assertThat(trial.front().members()).hasSizeGreaterThan(5);
        assertThat(trial.front().hypervolume()).isPositive();
    }
}
