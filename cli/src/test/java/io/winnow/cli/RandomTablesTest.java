package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.imports.Tables;
import io.winnow.model.history.Observation;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.study.Wiring;
import io.winnow.worker.solver.outputs.BadResults;
import io.winnow.worker.solver.outputs.Outputs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** An import and an output rule give the right cell of any table, or refuse it with the cause, and never give another. */
class RandomTablesTest {
    private static final double PRINTED = 1e-9;

    @Property(seed = "1", tries = 1500)
    void anImportReadsTheRightCells(@ForAll long seed) throws IOException {
        RandomTable table = new RandomTable(seed);
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: chord, lower: -100, upper: 100}, {name: twist, lower: -100, upper: 100}]
        objectives: [{name: loss}]
        fidelities: [{name: high, cost: 1, external: true}]
        stop: {cost: 20}
        import: {file: table, columns: %s}""".formatted(table.mapping()).getBytes(UTF_8));
        List<Observation> runs;
        try {
            runs = Tables.read(study, path -> new ByteArrayInputStream(table.text.getBytes(UTF_8)))
                    .runs();
        } catch (InvalidStudyException e) {
            checkRefusal(table, e);
            return;
        }
        assertThat(runs).as(table.text).hasSameSizeAs(table.values);
        for (int row = 0; row < runs.size(); row++) {
            Observation run = runs.get(row);
            List<Double> due = table.values.get(row);
            assertThat((Double) run.variables().get("chord")).as(table.text).isCloseTo(due.get(0), within(PRINTED));
            assertThat(run.variables()).as(table.text).containsEntry("twist", due.get(1));
            assertThat(run.outputs()).as(table.text).containsEntry("loss", due.get(2));
        }
    }

    @Property(seed = "1", tries = 1500)
    void anOutputRuleReadsTheRightCell(@ForAll long seed) throws IOException {
        RandomTable table = new RandomTable(seed);
        Path file = Files.writeString(Files.createTempDirectory("table").resolve("table"), table.text);
        OutputRule rule = new OutputRule("loss", "table", null, null, table.column(2), null);
        try {
            assertThat(new Outputs(
                                    file.getParent(),
                                    "log",
                                    new Wiring(null, null, null, null, null, List.of(rule), null))
                            .read(List.of("loss")))
                    .as(table.text)
                    .containsEntry(
                            "loss", table.values.get(table.values.size() - 1).get(2));
        } catch (BadResults e) {
            checkRefusal(table, e);
        } finally {
            Files.delete(file);
            Files.delete(file.getParent());
        }
    }

    /** A table that has a header and its quotes is never refused, and one with no header only if it has two readings. */
    private static void checkRefusal(RandomTable table, Exception refusal) {
        assertThat(refusal).as(table.text).hasMessageStartingWith("table");
        if (table.wellFormed) {
            assertThat(table.headed)
                    .as("%s%s", table.text, refusal.getMessage())
                    .isFalse();
            assertThat(refusal).as(table.text).hasMessageContaining("may be separated by");
        }
    }
}
