package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as other tools write them. */
class ExportsTest {
    private static final String OPTUNA = "columns: {chord: params_chord, twist: params_twist, loss: value}";

    private static Imported read(String options, String text) throws IOException {
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: chord, lower: 0, upper: 40}, {name: twist, lower: -5, upper: 50}]
        objectives: [{name: loss}]
        fidelities: [{name: high, cost: 1, external: true}]
        stop: {cost: 20}
        import: {file: runs, %s}""".formatted(options).getBytes(UTF_8));
        return Tables.read(study, path -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    private static String export(String file) throws IOException {
        try (InputStream content = ExportsTest.class.getResourceAsStream("/exports/" + file)) {
            return new String(content.readAllBytes(), UTF_8);
        }
    }

    private static List<String> runs(Imported imported) {
        return imported.runs().stream()
                .map(run -> run.variables().get("chord") + " " + run.variables().get("twist") + " "
                        + (run.outputs() == null ? "failed" : run.outputs().get("loss")))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pandas.csv",
                "pandas.tsv",
                "pandas-semicolons.csv",
                "pandas-spaces.txt",
                "pandas-string.txt",
                "pandas-string-no-index.txt",
                "pandas.md",
                "r-table.txt",
                "r-table.tsv",
                "r-unquoted.tsv",
                "r.csv",
                "r-csv2.csv",
                "r-print.txt"
            })
    void aDataFrameReadsAlikeInEveryForm(String file) throws IOException {
        Imported imported = read("columns: {chord: 'chord [mm]', loss: Pressure loss}", export(file));

        assertThat(runs(imported)).containsExactly("31.5 1.25 3.1", "2.0 -2.0 failed", "7.25 3.0 2.9");
        assertThat(imported.warnings()).singleElement().asString().contains("taken as failed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"optuna.csv", "optuna.tsv", "optuna.txt"})
    void onlyOptunasCompleteAndFailedTrialsAreRuns(String file) throws IOException {
        Imported imported = read(OPTUNA, export(file));

        assertThat(runs(imported)).containsExactly("16.5 34.75 51.25", "3.5 5.25 failed", "13.5 16.75 30.25");
        assertThat(imported.warnings())
                .contains(
                        "runs, row 3: left out, with no value for twist.",
                        "runs, rows 4, 7, 8: left out as unfinished.");
    }

    @Test
    void dakotasTabularFileIsRead() throws IOException {
        List<Observation> runs =
                read("columns: {chord: x1, twist: x2}", export("dakota.dat")).runs();

        assertThat(runs).hasSize(3).allSatisfy(run -> {
            double x = (Double) run.variables().get("chord");
            double y = (Double) run.variables().get("twist");
            assertThat(run.values().get("loss") / (100 * Math.pow(y - x * x, 2) + Math.pow(1 - x, 2)))
                    .isBetween(0.99999, 1.00001);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        trial_status |
        trial_status | columns: {state: trial_status}
        outcome      | columns: {state: outcome}
        trial_status | columns: {chord: 6, twist: 7, loss: 5}
        """)
    void axsFailedTrialIsNoResultAndItsCandidatesAreNoFailures(String heading, String options) throws IOException {
        String table = """
        trial_index,arm_name,%s,generation_node,loss,chord,twist
        0,0_0,COMPLETED,Sobol,4.5,10,1
        1,1_0,FAILED,Sobol,0.1,11,1
        2,2_0,RUNNING,Sobol,,12,1
        3,3_0,CANDIDATE,MBM,,13,1
        4,4_0,TrialStatus.EARLY_STOPPED,MBM,0.2,14,1
        5,5_0,ON_HOLD,MBM,,15,1
        """.formatted(heading);

        assertThat(runs(read(options == null ? "" : options, table)))
                .containsExactly("10.0 1.0 4.5", "11.0 1.0 failed");
    }

    @Test
    void ansysDesignPointsAreReadByTheMappingThatIsSuggested() throws IOException {
        String table = """
        #
        # Parameters:
        # ,P1 - twist [degree],P2 - chord [mm],P4 - loss [Pa]
        #
        Name,P1,P2,P4
        DP 0,1.5,20,3
        DP 1,2,21.5,4
        """;
        String mapping = "columns: {chord: \"P2\", twist: \"P1\", loss: \"P4\"}";

        assertThatThrownBy(() -> read("", table)).hasMessageContaining(mapping);
        for (String options : List.of(mapping, "columns: {chord: 3, twist: 2, loss: 4}")) {
            assertThat(runs(read(options, table))).containsExactly("20.0 1.5 3.0", "21.5 2.0 4.0");
        }
    }

    @Test
    void spacesInATabbedTableShiftNoColumn() throws IOException {
        String table = "chord [mm]\ttwist\tloss\tmass\tfinished\n20\t1.5\t3\t12.5\t2026-02-01 08:00\n";

        assertThatThrownBy(() -> read("", table)).hasMessageContaining("columns: {chord: \"chord [mm]\"}");
        assertThat(read("columns: {chord: 'chord [mm]'}", table).runs())
                .containsExactly(
                        new Observation("high", Map.of("chord", 20.0, "twist", 1.5), Map.of("loss", 3.0), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "VARIABLES = \"chord\", \"twist\", \"loss\"\nZONE T=\"runs\"\n20 1.5 3\n",
                "# chord,twist,loss\n20 1.5 3\n",
                "# twist loss chord\n# chord twist loss\n20 1.5 3\n",
                "chord twist loss\n20\t1.5\t3\n",
                "\"a\nb\",chord,twist,loss\n\"one\ntwo\",20,1.5,3\n",
                "chord,twist,loss,\"a\nb\"\n20,1.5,3,x\n",
                "chord,twist,loss\n20,1.5,3\n21,1.5,N/A\n22,,\n",
                "chord twist loss\n20 1.5 3\nN/A N/A N/A\n"
            })
    void otherHeadersAndRowsThatWereNotRunLeaveOneResult(String table) throws IOException {
        assertThat(runs(read("", table))).containsExactly("20.0 1.5 3.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        number,value,params_chord,params_twist/0,1,2,3 | {chord: "params_chord", twist: "params_twist", loss: "value"}
        chord [mm],twist [deg],loss [%]/1,2,3          | {chord: "chord [mm]", twist: "twist [deg]", loss: "loss [%]"}
        chord,twsit,loss/1,2,3                         | {twist: "twsit"}
        chord,angle,loss/1,2,3                         | its columns are chord, angle, loss; if another stands for it, say so under
        chord,twist,loss/long,low,high                 | row 2, column 1 (chord): no row has a number
        chord,twist,loss,state/1,,,FAIL                | row 2, column 2 (twist): is empty
        chord twist loss/1.5 2 3 4/2.5 2 3 4           | the row has 4 cells where 3 are due
        chord,twist,loss/1,2,3/twist,chord,mass/4,5,6  | row 3: has no column 'loss'
        """)
    void aRefusalSaysWhatThereIs(String table, String message) {
        assertThatThrownBy(() -> read("", table.replace('/', '\n')))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(message);
    }
}
