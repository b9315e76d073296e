package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.assertj.core.api.Assertions;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TablesTest {
    private static final String CLEAN = "fidelity,a,b,y,note\nlow,0.5,1500,2.25,café\nhigh,0.125,2.5,-1e-3,\n";
    private static final List<Observation> RUNS = List.of(run("low", 0.5, 1500, 2.25), run("high", 0.125, 2.5, -1e-3));

    private static Observation run(String fidelity, double a, double b, double y) {
        return new Observation(fidelity, Map.of("a", a, "b", b), Map.of("y", y), null);
    }

    private static Imported read(String options, byte[] content) throws IOException {
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 2000}]
        objectives: [{name: y}]
        fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: solve}]
        stop: {cost: 20}
        sentinel: 1e20
        import: {file: runs, %s}""".formatted(options).getBytes(UTF_8));
        return Tables.read(study, path -> new ByteArrayInputStream(content));
    }

    private static Imported read(String options, String text) throws IOException {
        return read(options, text.getBytes(UTF_8));
    }

    @Test
    void labelsAreReadInAnyCaseAndMakeNoSummaryOrComment() throws IOException {
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: kind, values: [mean, '#8']}, {name: n, type: integer, lower: 1, upper: 9}]
        objectives: [{name: y}]
        constraints: [{name: c, upper: 1}]
        fidelities: [{name: high, cost: 1, command: solve}]
        stop: {cost: 20}
        import: runs""".getBytes(UTF_8));
        byte[] table = "kind,n,y,c\nMEAN,2.0,1,0\n#8,3,2,\nother,3,2,0\nmean,2.5,2,0\n".getBytes(UTF_8);

        Imported imported = Tables.read(study, path -> new ByteArrayInputStream(table));

        assertThat(imported.runs())
                .extracting(Observation::variables)
                .containsExactly(Map.of("kind", "mean", "n", 2L), Map.of("kind", "#8", "n", 3L));
        assertThat(imported.runs().get(1).failure()).contains("c is ''");
        assertThat(imported.warnings().toString()).contains("kind not one of its values", "n not one of its values");
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "a");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Runs of March");
                List<List<Object>> rows = List.of(
                        List.of("Fidelity", "A", "B", "Y"),
                        List.of("low", 0.5, 1500, "2,25"),
                        List.of("high", 0.125, 2.5, -1e-3));
                for (int row = 0; row < rows.size(); row++) {
                    for (int column = 0; column < 4; column++) {
                        if (rows.get(row).get(column) instanceof Number number) {
                            sheet.value(2 + 2 * row, 1 + column, number);
                        } else {
                            sheet.value(
                                    2 + 2 * row,
                                    1 + column,
                                    rows.get(row).get(column).toString());
                        }
                    }
                }
                if (name.equals("Dated")) {
                    sheet.style(4, 4).format("d.m").set();
                    sheet.value(4, 4, 46143);
                }
            }
        }
        return bytes.toByteArray();
    }

    static Stream<String> forms() {
        return Stream.of(
                CLEAN,
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace("\n", "\r\n"),
                CLEAN.toUpperCase(Locale.ROOT),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Runs of a, b and y\n\n" + CLEAN.replace("\n", "\n,,,,\n\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace("0.5", "\"0,5\"").replace("2.25", "\"2,25\"").replace("0.125,2.5", "\"0,125\",\"2,5\""),
                CLEAN.replace("1500", "\"1,500.0\""),
                "y b a fidelity\n0.225D+01 1500 .5 low\n\ny a b fidelity\n-1e-3 0.125 2.5 high",
                "%eval_id interface a b y fidelity\n1 NO_ID 0.5 1500 2.25 low\n2 NO_ID 0.125 2.5 -0.001 high\n",
                "%   a b y fidelity\n0.5 1500 2.25 low\n0.125 2.5 -0.001 high\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aTableAsPeopleSaveItReadsLikeTheCleanOne(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE")) {
            Imported imported = read("", text.getBytes(encoding));
            assertThat(imported.runs()).isEqualTo(RUNS);
            assertThat(imported.warnings()).isEmpty();
        }
    }

    @Test
    void aWorkbooksSheetIsFoundOrAskedFor() throws IOException {
        assertThat(read("", workbook("March")).runs()).isEqualTo(RUNS);
        assertThat(read("sheet: april", workbook("March", "April")).runs()).isEqualTo(RUNS);
        assertThatThrownBy(() -> read("", workbook("March", "April"))).hasMessageContaining("'March', 'April'");
        assertThatThrownBy(() -> read("", workbook("Dated"))).hasMessageContaining("row 5, column 5 (Y): 'a date'");
        assertThatThrownBy(() -> read("", Arrays.copyOf(workbook("March"), 500)))
                .hasMessageContaining("cannot be read");
    }

    @Test
    void columnsAreMappedByHeadingOrNumber() throws IOException {
        assertThat(read("fidelity: low, columns: {b: Span (mm)}", "a;Span (mm);y\n-;mm;%\n0,5;1500;2,25")
                        .runs())
                .containsExactly(RUNS.get(0));
        assertThat(read("fidelity: low, columns: {a: 1, b: 2, y: 3}", "0.5 1500 2.25\n")
                        .runs())
                .containsExactly(RUNS.get(0));
        assertThat(read("fidelity: low, decimal: comma", "a;b;y\n0,5;1.500;2,25")
                        .runs())
                .containsExactly(RUNS.get(0));
    }

    @Test
    void aHistoryKeepsItsFurtherOutputsAndItsFailures() throws IOException {
        Imported imported = read("", """
        evaluation,iteration,fidelity,state,a,b,y,mass,failure,origin
        1,0,high,succeeded,0.5,1.0,2.0,7.0,,proposed
        2,0,high,failed,0.6,1.0,,,exit 3,proposed
        3,0,high,abandoned,0.7,1.0,,,exit 75,proposed
        """);

        assertThat(imported.runs())
                .extracting(Observation::outputs, Observation::failure)
                .containsExactly(
                        Assertions.tuple(Map.of("y", 2.0, "mass", 7.0), null), Assertions.tuple(null, "exit 3"));
        assertThat(imported.warnings()).anyMatch(warning -> warning.contains("row 4: left out as unfinished"));
    }

    @Test
    void everyRowThatIsNoPlainResultIsAccountedFor() throws IOException {
        Imported imported = read(
                "fidelity: high",
                "a,b,y\n0.1,1,1\n0.1,1,1\n0.1,1,2\n0.2,1,NaN\n0.3,1,1e20\n0.4,1,\n1.5,1,1\n#0.6,1,1\nend,,\n");

        assertThat(imported.runs()).extracting(run -> run.outputs() != null).containsExactly(true, false, false, false);
        assertThat(imported.warnings())
                .containsExactlyInAnyOrder(
                        "runs, row 3: left out as repeated.",
                        "runs, row 4: left out as repeated, with another y; the first value stands.",
                        "runs, rows 5, 6, 7: taken as failed, so the search keeps away.",
                        "runs, row 8: left out, with a out of bounds.",
                        "runs, row 9: left out as commented.",
                        "runs, row 10: left out, with no number in the study's columns.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a,b,y/0.5,"1,500",1      | row 2, column 2 (b): '1,500' may be
        a;b;y/0,5;1.500;1        | row 2, column 2 (b): '1.500' may be
        a;b;y/0,5;1;1/0.25;1;1   | row 3, column 1 (a): '0.25' has another decimal mark than the table: row 2
        a,b,y/0,5,1,1            | row 2, column 4: the row has 4 cells
        a b y n/0.5 1 1          | the row has 3 cells where 4
        a,b,y/0.5,,1             | row 2, column 2 (b): is empty
        a,b,y/0.5,1,2.7%         | row 2, column 3 (y): '2.7%' is not a finite number
        a,b,y,Y/0.5,1,1,2        | the columns 3 and 4 are both called 'y'
        a,b (mm),y/0.5,1,1       | columns: {b: "b (mm)"}
        0.5,1,1                  | give each column's number
        a,b,y,fidelity/0,1,1,p/1,1,1,q | row 3, column 4 (fidelity)
        a,b,y/0.5,1,"1           | quoted cell
        """)
    void whatIsAmbiguousIsRefusedByRowAndColumn(String text, String message) {
        assertThatThrownBy(() -> read("fidelity: high", text.replace('/', '\n')))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 200)
    void aValueReadsBackBitForBit(@ForAll long bits, @ForAll boolean german) throws IOException {
        double y = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(y));
        String text = "a,b,y\n0.5,1," + y;

        assertThat(read("fidelity: low", german ? text.replace(',', ';').replace('.', ',') : text)
                        .runs())
                .containsExactly(run("low", 0.5, 1, y));
    }

    @Property(seed = "1", tries = 600)
    void anyBytesGiveRunsOrNameTheFile(
            @ForAll byte[] noise,
            @ForAll @Chars({'1', '0', '.', ',', ',', ';', '"', '\n', ' ', '#', 'e', 'y', '-'}) @StringLength(max = 16)
                    String tail)
            throws IOException {
        byte[] book = workbook("March");
        System.arraycopy(
                noise, 0, book, 40 + Math.floorMod(tail.hashCode(), book.length - 400), Math.min(noise.length, 4));
        for (byte[] content : List.of(
                noise,
                book,
                tail.getBytes(UTF_8),
                ("a,b,y\n0," + tail).getBytes(UTF_8),
                ("a b y\n" + tail).getBytes(UTF_8))) {
            try {
                assertThat(read("fidelity: low", content).runs()).allMatch(Observation::known);
            } catch (InvalidStudyException e) {
                assertThat(e).hasMessageStartingWith("runs");
            }
        }
    }

    @Test
    void commentsSummariesAndDoubtfulStatesAreNoPlainResults() throws IOException {
        Imported imported = read(
                "fidelity: high",
                "id a b y status\n# y against a and b\n1 0.1 1 5 ok\n# 2 0.2 1 -9 ok\n3 0.3 1 0 timeout\n4 0.4 1 6 odd\nMean 0.2 1 3 -\n");

        assertThat(imported.runs())
                .extracting(Observation::outputs)
                .containsExactly(Map.of("y", 5.0), null, Map.of("y", 6.0));
        assertThat(String.join("\n", imported.warnings()))
                .contains("rows 2, 4: left out as commented", "row 6: read though", "row 7: left out as a summary");
    }
}
