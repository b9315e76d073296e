package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.study.StudyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tables for a study with two objectives and an equality, whose low fidelity lacks outputs. */
class SeveralOutputsTest {
    private static Imported read(String lacks, String source, String table) throws IOException {
        String study = """
                name: table
                variables: [{name: x, lower: 0, upper: 1}]
                objectives: [{name: y}, {name: z}]
                constraints: [{name: flow, equals: 1, tolerance: 0.1}]
                fidelities: [{name: low, cost: 0.1, command: solve, lacks: [%s]}, {name: high, cost: 1, command: solve}]
                stop: {cost: 20}
                import: [%s]""".formatted(lacks, source);
        return Tables.read(
                StudyReader.read(study.getBytes(UTF_8)), path -> new ByteArrayInputStream(table.getBytes(UTF_8)));
    }

    @Test
    void aRowNeedsOnlyWhatItsFidelityGives() throws IOException {
        Imported imported = read("flow", "runs", """
                fidelity,x,y,z,flow
                low,0.1,1,2,
                low,0.2,1,2,N/A
                low,0.3,1,2,not computed
                high,0.4,1,2,1.05
                high,0.5,1,2,
                high,0.6,1,2,N/A
                low,0.7,1,,
                ,0.8,N/A,N/A,N/A
                """);

        assertThat(imported.successes())
                .extracting(run -> run.variables().get("x"))
                .containsExactly(0.1, 0.2, 0.3, 0.4);
        assertThat(imported.failures())
                .extracting(Observation::failure)
                .containsExactly("runs, row 6: flow is ''", "runs, row 8: z is ''");
        assertThat(imported.notes()).contains("runs, rows 7, 9: left out as not run.");
    }

    @Test
    void onlyRowsThatGiveAnOutputNeedItsColumn() throws IOException {
        assertThat(read("flow", "{file: runs, fidelity: low}", "x,y,z\n0.1,1,2").successes())
                .hasSize(1);
        assertThat(read("flow", "runs", "fidelity,x,y,z\nlow,0.1,1,2").successes())
                .hasSize(1);
        assertThatThrownBy(() -> read("flow", "runs", "fidelity,x,y,z\nlow,0.1,1,2\nhigh,0.1,1,2"))
                .hasMessageContaining("has no column 'flow'");
        assertThatThrownBy(() -> read("flow", "{file: runs, fidelity: high}", "x,y,z,flow [kg/s]\n0.1,1,2,1"))
                .hasMessageContaining("columns: {flow: \"flow [kg/s]\"}");
    }

    @Test
    void aResultWithNoObjectiveIsNoFailure() throws IOException {
        Imported imported = read("y, z", "{file: runs, fidelity: low}", "x,flow\n0.1,1\n0.1,2");

        assertThat(imported.successes()).extracting(Observation::outputs).containsExactly(Map.of("flow", 1.0));
        assertThat(imported.notes())
                .containsExactly("runs, row 3: left out as repeated, with another flow; the first value stands.");
    }

    @Test
    void aRepeatIsComparedInEveryObjective() throws IOException {
        assertThat(read("", "{file: runs, fidelity: high}", "x,y,z,flow\n0.1,1,2,1\n0.1,1,3,1")
                        .notes())
                .containsExactly("runs, row 3: left out as repeated, with another y or z; the first value stands.");
    }

    @Test
    void theFrontOfAHistoryIsNoOutputThoughASolversFrontIs() throws IOException {
        Imported imported = read("", "runs", """
                evaluation,iteration,fidelity,state,x,y,z,flow,front,failure,origin,feasible,front_
                1,0,high,succeeded,0.5,1,2,1,7,,proposed,1,1
                """);

        assertThat(imported.successes())
                .extracting(Observation::outputs)
                .containsExactly(Map.of("y", 1.0, "z", 2.0, "flow", 1.0, "front", 7.0));
        assertThat(imported.notes()).isEmpty();
    }

    @Test
    void optunasNumberedValuesAreSuggestedForTheObjectives() {
        assertThatThrownBy(() -> read(
                        "flow",
                        "{file: runs, fidelity: low}",
                        "number,values_0,values_1,params_x,state\n0,1,2,0.5,COMPLETE"))
                .hasMessageContaining("columns: {x: \"params_x\", y: \"values_0\", z: \"values_1\"}");
    }
}
