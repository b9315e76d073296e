package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Scratch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The history of a study that has been corrected or amended. */
class HistoriesTest {
    private static final String X = "{name: x, lower: 0, upper: 1}";

    private static Imported read(String variables, String table, Evaluation... stored) throws IOException {
        StudyDefinition study = StudyReader.read("""
                name: table
                variables: [%s]
                objectives: [{name: y}]
                fidelities: [{name: high, cost: 1, command: solve}]
                stop: {cost: 20}""".formatted(variables).getBytes(UTF_8));
        Imported imported = new Imported(study, Scratch.SYSTEM_FOLDER);
        List.of(stored).forEach(imported::know);
        byte[] text = ("evaluation,iteration,fidelity,state," + table).getBytes(UTF_8);
        Tables.read(study, ImportSource.of("runs"), new ByteArrayInputStream(text), imported);
        return imported;
    }

    @Test
    void anExcludedRunStaysSoAndHidesNoOtherOfItsDesign() throws IOException {
        Imported imported = read(X, """
                x,y,failure,origin,excluded,revision
                1,0,high,succeeded,0.5,-27.0,,proposed,true,1
                2,0,high,failed,0.6,,exit 3,proposed,true,1
                3,1,high,succeeded,0.5,2.7,,requested,false,2
                4,1,high,succeeded,0.5,2.7,,requested,TRUE,2
                """);

        assertThat(imported.all())
                .extracting(run -> run.result().outputs(), Imported.Run::excluded)
                .containsExactly(
                        tuple(Map.of("y", -27.0), true),
                        tuple(null, true),
                        tuple(Map.of("y", 2.7), false),
                        tuple(Map.of("y", 2.7), true));
        assertThat(imported.runs()).hasSize(1);
        assertThat(imported.notes()).containsExactly("runs, rows 2, 3, 5: kept as excluded.");
    }

    @Test
    void aVariableOrOutputKeepsItsNameAndOursHasTheUnderscore() throws IOException {
        Imported imported = read("{name: excluded, lower: 0, upper: 1}, {name: failure, lower: 0, upper: 1}", """
                excluded,failure,y,revision,failure_,origin,excluded_,revision_
                1,0,high,succeeded,1.0,0.5,2.0,7.0,,proposed,false,2
                2,0,high,failed,0.0,0.5,,,exit 3,proposed,true,2
                """);

        assertThat(imported.all())
                .extracting(run -> run.result().outputs(), run -> run.result().failure(), Imported.Run::excluded)
                .containsExactly(tuple(Map.of("y", 2.0, "revision", 7.0), null, false), tuple(null, "exit 3", true));
    }

    @Test
    void anOutputCalledExcludedExcludesNothingAndOurRevisionIsNoVariable() throws IOException {
        assertThat(read(X, "x,y,excluded,failure,origin\n1,0,high,succeeded,0.5,2.0,1.0,,proposed")
                        .runs())
                .extracting(Observation::outputs)
                .containsExactly(Map.of("y", 2.0, "excluded", 1.0));
        assertThatThrownBy(() -> read(
                        X + ", {name: revision, lower: 0, upper: 9}",
                        "x,y,failure,origin,revision\n1,0,high,succeeded,0.5,2.0,,proposed,2"))
                .hasMessageContaining("revision");
    }

    @Test
    void theMarkIsFoundAmongMovedColumnsAndMustBeTrueOrFalse() throws IOException {
        assertThat(read(X, "excluded,x,y\n1,0,high,succeeded,true,0.5,2.0").all())
                .extracting(Imported.Run::excluded)
                .containsExactly(true);
        assertThatThrownBy(() -> read(X, "x,y,failure,origin,excluded\n1,0,high,succeeded,0.5,2.0,,known,maybe"))
                .hasMessageContaining("row 2, column 9 (excluded): 'maybe' is not true or false");
    }

    @Test
    void runsOutsideNarrowedRangesStillTeachIfTheStudyWasAmended() throws IOException {
        String variables = "{name: x, lower: 1, upper: 2, scale: log}, {name: n, type: integer, lower: 3, upper: 3},"
                + " {name: kind, values: [a, b]}";

        Imported imported = read(variables, """
                x,n,kind,y,failure,origin,revision
                1,0,high,succeeded,5.0,7,c,2.0,,proposed,1
                2,0,high,succeeded,-1.0,3,a,2.0,,proposed,1
                """);

        assertThat(imported.runs())
                .extracting(Observation::variables)
                .containsExactly(Map.of("x", 5.0, "n", 7L, "kind", "c"));
        assertThat(imported.warnings())
                .containsExactly(
                        "runs, row 2: learnt from but never the best, with kind not one of its values.",
                        "runs, row 3: left out, with x out of bounds.");
        assertThat(read(X, "x,y,failure,origin\n1,0,high,succeeded,5.0,2.0,,proposed")
                        .runs())
                .isEmpty();
    }

    @Test
    void aResultThatTheStudyHasExcludedDoesNotComeBackButAnotherOfItsDesignCounts() throws IOException {
        Evaluation wrong = new Evaluation(
                1,
                0,
                "high",
                EvaluationState.SUCCEEDED,
                Map.of("x", 0.5),
                Map.of("y", -27.0),
                null,
                Evaluation.Origin.KNOWN,
                false,
                true,
                1);

        Imported imported = read(X, """
                x,y,failure,origin,excluded
                1,0,high,succeeded,0.5,-27.0,,known,true
                1,0,high,succeeded,0.5,-27.0,,known,false
                2,0,high,succeeded,0.5,2.7,,known,false
                """, wrong);

        assertThat(imported.all()).extracting(run -> run.result().outputs()).containsExactly(Map.of("y", 2.7));
    }

    @Test
    void aHistoryWithNothingFinishedGivesNoRuns() throws IOException {
        assertThat(read(X, "x,y,failure,origin\n").all()).isEmpty();
        assertThat(read(X, "x,y,failure,origin\n1,0,high,queued,0.5,,,proposed\n")
                        .all())
                .isEmpty();
    }

    @Test
    void slopesAreReadByTheirHeadingsAndAnOutputOfSuchANameStaysOne() throws IOException {
        Imported imported = read(X + ", {name: z, lower: 0, upper: 1}", """
                x,z,y,d_y/d_x,failure,origin,d_y/d_z,d_y/d_x_,d_y/d_gone
                1,0,high,succeeded,0.5,0.5,2.7,99,,proposed,-2,1.5,7
                2,0,high,succeeded,0.6,0.5,2.8,99,,proposed,nan,3,7
                3,0,high,succeeded,0.7,0.5,2.9,99,,proposed,,,
                4,0,high,failed,0.8,0.5,,,exit 3,proposed,1,1,1
                """);

        assertThat(imported.runs())
                .extracting(run -> run.gradients().toString())
                .containsExactly("{y={x=1.5, z=-2.0}}", "{y={x=3.0}}", "{}", "{}");
        assertThat(imported.runs().get(0).outputs()).isEqualTo(Map.of("y", 2.7, "d_y/d_x", 99.0));
        assertThat(imported.notes()).anyMatch(note -> note.contains("d_y/d_gone"));
    }

    @Test
    void textWhereASlopeIsDueIsAnError() {
        assertThatThrownBy(() -> read(X, "x,y,failure,origin,d_y/d_x\n1,0,high,succeeded,0.5,2.7,,proposed,steep\n"))
                .hasMessageContaining("'steep' is not a finite number");
    }
}
