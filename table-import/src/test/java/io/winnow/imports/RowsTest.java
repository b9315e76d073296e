package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.history.Observation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a row's fidelity and result are, by the study's constants and rules. */
class RowsTest {
    private static final String LEVELS = """
        variables: [{name: x, lower: 0, upper: 1}]
        objectives: [{name: f}]
        fidelities:
          - {name: coarse, cost: 0.1, command: solve, constants: {cells: 4, scheme: upwind}}
          - {name: fine, cost: 1, command: solve, constants: {cells: 400, scheme: upwind}}
        """;
    private static final String GLIDE = """
        variables: [{name: x, lower: 0, upper: 1}, {name: span, lower: 2, upper: 2}]
        objectives: [{name: glide}]
        outputs: [{name: glide, expression: span * CL / CD}]
        accept: [residual <= -7]
        sentinel: 1e20
        fidelities: [{name: high, cost: 1, command: solve}]
        """;

    private static List<Observation> read(String problem, String options, String text) throws IOException {
        StudyDefinition study = StudyReader.read(
                (problem + "name: table\nstop: {cost: 20}\nimport: {file: runs, " + options + "}").getBytes(UTF_8));
        return Tables.read(study, path -> new ByteArrayInputStream(text.getBytes(UTF_8)))
                .runs();
    }

    @Test
    void aConstantsColumnChoosesTheFidelityAndMayNotContradictIt() throws IOException {
        String table = "%eval_id interface x cells f\n1 NO_ID 0.1 4.0e2 1\n2 NO_ID 0.2 4 2\n";

        assertThat(read(LEVELS, "", table)).extracting(Observation::fidelity).containsExactly("fine", "coarse");
        assertThatThrownBy(() -> read(LEVELS, "fidelity: fine", table))
                .hasMessageContaining("row 3, column 4 (cells): is 4, but fidelity fine has the constant cells: 400");
        assertThatThrownBy(() -> read(LEVELS, "", "x,f,cells,fidelity\n0.1,1,4,fine"))
                .hasMessageContaining("has the constant cells: 400");
        assertThatThrownBy(() -> read(LEVELS, "", "x,f,cells\n0.1,1,40"))
                .hasMessageContaining("no fidelity has the constants cells: 40");
        assertThatThrownBy(() -> read(LEVELS, "", "x,f,scheme\n0.1,1,upwind"))
                .hasMessageContaining("has no column 'fidelity'");
    }

    @Test
    void twoOfDakotasInterfacesAreNeverOneFidelity() throws IOException {
        String table = "%eval_id interface x f\n1 fine 0.1 1\n1 coarse 0.1 2\n";

        assertThat(read(LEVELS, "", table)).extracting(Observation::fidelity).containsExactly("fine", "coarse");
        assertThatThrownBy(() -> read(LEVELS, "fidelity: fine", table))
                .hasMessageContaining("column 2 (interface): says 'coarse'");
        assertThatThrownBy(() -> read(
                        LEVELS, "fidelity: fine", table.replace("fine", "HF").replace("coarse", "LF")))
                .hasMessageContaining("says 'LF' and an earlier row 'HF'");
    }

    @Test
    void aLevelThatDakotaDidNotRunIsNoFailure() throws IOException {
        String table = """
        %eval_id interf_Mm1 x   cells_L cells_Lm1 f_L f_Lm1
        1        N/A        0.1 4       N/A       1   N/A
        2        coarse     0.2 400     4         2   3
        """;

        for (String options :
                List.of("fidelity: coarse, columns: {f: f_Lm1}", "columns: {fidelity: interf_Mm1, f: f_Lm1}")) {
            assertThat(read(LEVELS, options, table))
                    .containsExactly(new Observation("coarse", Map.of("x", 0.2), Map.of("f", 3.0), null));
        }
        assertThat(read(LEVELS, "columns: {f: f_L}", table))
                .extracting(Observation::fidelity)
                .containsExactly("coarse", "fine");
    }

    @Test
    void aDerivedOutputComesFromItsInputsOrElseFromItsOwnColumn() throws IOException {
        assertThat(read(GLIDE, "", "x,cl,cd,glide\n0.1,1,0.5,9\n0.2,,,9\n0.3,1,,\n0.4,1,0,9\n0.5,1,1e20,9"))
                .extracting(run -> run.outputs() == null ? null : run.outputs().get("glide"))
                .containsExactly(4.0, 9.0, null, null, null);
        assertThat(read(GLIDE, "columns: {CD: drag}", "x,CL,drag\n0.1,1,0.5\n0.2,N/A,N/A"))
                .containsExactly(new Observation(
                        "high", Map.of("x", 0.1, "span", 2.0), Map.of("glide", 4.0, "CL", 1.0, "CD", 0.5), null));
        assertThatThrownBy(() -> read(GLIDE, "", "x,CL\n0.1,1")).hasMessageContaining("has no column 'glide', nor all");
    }

    @Test
    void aRowIsHeldToAnAcceptRuleOnlyIfItHasItsValue() throws IOException {
        List<Observation> runs = read(GLIDE, "", "x,glide,residual\n0.1,5,-8\n0.2,6,\n0.3,7,-3");

        assertThat(runs).extracting(run -> run.outputs() != null).containsExactly(true, true, false);
        assertThat(runs.get(2).failure()).contains("residual <= -7", "-3");
        assertThat(runs.get(2).rejected()).containsEntry("glide", 7.0);
        assertThatThrownBy(() -> read(GLIDE, "", "x,glide,residual\n0.1,5,high"))
                .hasMessageContaining("'high' is not");
    }

    @Test
    void aRowWithAnotherValueOfAHeldVariableIsLeftOut() throws IOException {
        assertThat(read(GLIDE, "", "x,span,glide\n0.1,2,5\n0.2,3,6"))
                .extracting(Observation::variables)
                .containsExactly(Map.of("x", 0.1, "span", 2.0));
    }

    @Test
    void aHistorysFailedRunKeepsItsOutputsAndItsCause() throws IOException {
        assertThat(read(GLIDE, "", """
        evaluation,iteration,fidelity,state,x,span,glide,residual,mass,failure,origin
        1,0,high,failed,0.5,2.0,4.0,-3.0,7.0,not converged,proposed
        """))
                .extracting(Observation::outputs, Observation::failure, Observation::rejected)
                .containsExactly(tuple(null, "not converged", Map.of("glide", 4.0, "residual", -3.0, "mass", 7.0)));
    }
}
