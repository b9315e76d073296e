package io.winnow.model.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RankingTest {
    private static final StudyDefinition STUDY = StudyReader.read("""
            name: ranked
            variables: [{name: x, lower: 0, upper: 1}]
            objectives: [{name: lift, goal: maximize}]
            constraints: [{name: drag, upper: 1}]
            fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: solve}]
            stop: {cost: 9}
            """.getBytes(StandardCharsets.UTF_8));

    private static Evaluation run(int number, String fidelity, Map<String, Double> outputs) {
        return new Evaluation(number, 0, fidelity, EvaluationState.SUCCEEDED, Map.of("x", 0.5), outputs, null);
    }

    @Test
    void feasibleResultsComeFirstByTheirGoalAndThenTheLeastViolation() {
        List<Evaluation> history = List.of(
                run(1, "high", Map.of("lift", 9.0, "drag", 3.0)),
                run(2, "high", Map.of("lift", 1.0, "drag", 1.0)),
                run(3, "high", Map.of("lift", 0.0, "drag", 2.0)),
                run(4, "high", Map.of("lift", 2.0, "drag", 0.0)),
                run(5, "high", Map.of("lift", 2.0, "drag", 0.5)),
                run(6, "high", Map.of("lift", 7.0)),
                run(7, "low", Map.of("lift", 8.0, "drag", 0.0)));

        assertThat(new Ranking(STUDY).sorted(STUDY.highest(), history))
                .extracting(Evaluation::evaluation)
                .containsExactly(4, 5, 2, 3, 1);
    }

    @Test
    void aTieLeavesTheEarlierRunInTheLead() {
        assertThat(new Rank(0, 2).beats(null)).isTrue();
        assertThat(new Rank(0, 2).beats(new Rank(0, 2))).isFalse();
    }
}
