package io.winnow.service.insight;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class HistoryCsvTest {
    @Test
    void hasFullPrecisionDistinctColumnsAndNoFormulas() throws IOException {
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: x, lower: 0, upper: 1}]
        objectives: [{name: y}]
        fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: solve}]
        stop: {cost: 20}""".getBytes(UTF_8));
        Map<String, Double> outputs = new TreeMap<>(Map.of("y", -1e-7, "X", 2.0, "=cmd()", 3.0));

        Scratch csv = HistoryCsv.of(
                study,
                List.of(
                        new Evaluation(1, 0, "high", EvaluationState.SUCCEEDED, Map.of("x", 0.1 + 0.2), outputs, null),
                        new Evaluation(2, 1, "low", EvaluationState.FAILED, Map.of("x", 1.0), Map.of(), "@a, \"b\"")),
                Set.of(),
                false,
                Scratch.SYSTEM_FOLDER);

        assertThat(new String(csv.from(0).readAllBytes(), UTF_8).lines())
                .containsExactly(
                        "evaluation,iteration,fidelity,state,x,y,'=cmd(),X_,failure,origin",
                        "1,0,high,succeeded,0.30000000000000004,-1.0E-7,3.0,2.0,,proposed",
                        "2,1,low,failed,1.0,,,,\"'@a, \"\"b\"\"\",proposed");
    }
}
