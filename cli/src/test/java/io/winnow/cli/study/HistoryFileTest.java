package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.cli.harness.Study;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
    @Test
    void hasFullPrecisionDistinctColumnsAndNoFormulas() throws IOException {
        StudyDefinition study = StudyReader.read(new Study("true").text().getBytes(UTF_8));
        Map<String, Double> outputs = new TreeMap<>(Map.of("y", -1e-7, "X", 2.0, "=cmd()", 3.0));

        String csv = HistoryFile.csv(
                study,
                List.of(
                        new Evaluation(1, 0, "high", EvaluationState.SUCCEEDED, Map.of("x", 0.1 + 0.2), outputs, null),
                        new Evaluation(2, 1, "low", EvaluationState.FAILED, Map.of("x", 1.0), Map.of(), "@a, \"b\"")));

        assertThat(csv.lines())
                .containsExactly(
                        "evaluation,iteration,fidelity,state,x,y,'=cmd(),X_,failure",
                        "1,0,high,succeeded,0.30000000000000004,-1.0E-7,3.0,2.0,",
                        "2,1,low,failed,1.0,,,,\"'@a, \"\"b\"\"\"");
    }

    @Test
    void doesNotOverwriteAnotherKindOfFile(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("measurements.csv"), "x,y\n1,2\n");

        assertThatThrownBy(() -> HistoryFile.checkReplaceable(other)).hasMessageContaining("would be lost");
    }
}
