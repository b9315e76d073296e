package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Scratch;
import io.winnow.model.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LargeTablesTest {
    private static final String HEADER = "a,y,note\n";

    private static Imported read(byte[] table) throws IOException {
        StudyDefinition study = StudyReader.read("""
        name: table
        variables: [{name: a, lower: 0, upper: 100000}]
        objectives: [{name: y}]
        fidelities: [{name: high, cost: 1, command: solve}]
        stop: {cost: 20}
        import: runs""".getBytes(UTF_8));
        return Tables.read(study, path -> new ByteArrayInputStream(table));
    }

    private static Observation run(double a, double y) {
        return new Observation("high", Map.of("a", a), Map.of("y", y), null);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aTableOfManyPagesReadsAsAShortOne(String encoding) throws IOException {
        int rows = 8000;
        String table = IntStream.range(0, rows)
                .mapToObj(i -> i + "," + -i + ".5,\"" + "é€".repeat(i % 120) + "\r\n\"\"x\"\"\"\r\n")
                .collect(Collectors.joining("", HEADER, "7,3,\r\n"));

        try (Imported imported = read(table.getBytes(encoding))) {
            assertThat(imported.runs())
                    .isEqualTo(IntStream.range(0, rows)
                            .mapToObj(i -> run(i, i == 0 ? 0.5 : -i - 0.5))
                            .toList());
            assertThat(imported.warnings())
                    .containsExactly("runs, row 8002: left out as repeated, with another y; the first value stands.");
        }
    }

    @Property(seed = "1", tries = 40)
    void pagesHoldTheTextAsItIsDecodedWhole(
            @ForAll @Chars({'a', '\r', '\n', 'é', '€', '\uFEFF'}) @StringLength(max = 8) String edge,
            @ForAll @IntRange(max = 8) int before)
            throws IOException {
        byte[] bytes = ("x".repeat((1 << 16) - before) + edge + "😀" + edge).getBytes(UTF_8);
        try (Scratch content = new Scratch(Scratch.SYSTEM_FOLDER)) {
            content.append(bytes);
            try (PagedText text = PagedText.decode(content, Scratch.SYSTEM_FOLDER)) {
                assertThat(text.toString()).isEqualTo(Text.decode(bytes));
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "'', 8000001, at most 200000 rows and 8000000 cells",
        "'a,y', 8000001, at most 200000 rows and 8000000 cells",
        "'', 4000001, a header may hold at most 4000000 cells",
        "'a,y', 4000001, 'row 2: a row may hold at most 4000000 cells'"
    })
    void aRowOfTooManyCellsIsRefused(String header, int cells, String message) {
        byte[] table = (header + "\n" + "1,".repeat(cells)).getBytes(UTF_8);

        assertThatThrownBy(() -> read(table))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aVeryWideTableIsReadAndAsksForMemoryByItsWidth() throws IOException {
        byte[] table = ("c,".repeat(70_000) + "a,y\n" + "0,".repeat(70_000) + "1,2\n").getBytes(UTF_8);
        byte[] widest = "1,".repeat(4_000_000).getBytes(UTF_8);

        try (Imported imported = read(table)) {
            assertThat(imported.runs()).containsExactly(run(1, 2));
        }
        assertThat(Tables.memoryFor(new ByteArrayInputStream(widest), widest.length))
                .isGreaterThan(500L << 20);
    }

    @Tag("slow")
    @Test
    void aHugeCellIsPassedOverAmongNotesAndIsNoNumber() throws IOException {
        String huge = "1".repeat(17 << 20);

        try (Imported imported = read((HEADER + "1,2," + huge + "\n3,4,\n").getBytes(UTF_8))) {
            assertThat(imported.runs()).containsExactly(run(1, 2), run(3, 4));
        }
        assertThatThrownBy(() -> read((HEADER + "1," + huge + ",\n").getBytes(UTF_8)))
                .hasMessageContaining("row 2, column 2 (y)")
                .hasMessageEndingWith("...' is not a finite number");
    }
}
