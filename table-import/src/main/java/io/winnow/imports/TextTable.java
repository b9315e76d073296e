package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A table in text. Its separator is the one under which its header shows. */
final class TextTable {
    private static final char SPACES = ' ';
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'(?!\\S)|(\\S++)");

    private TextTable() {}

    static Grid read(String name, byte[] content, Columns.Wanted wanted) {
        String text = decode(content);
        if (text.indexOf('\0') >= 0) {
            throw new InvalidStudyException(name, "is no table in text; save it as CSV or xlsx");
        }
        String head = text.substring(0, Math.min(text.length(), 1 << 20));
        char separator = Stream.of('\t', ';', ',', '|', SPACES)
                .max(Comparator.comparingLong(candidate -> fit(head, candidate, wanted)))
                .orElseThrow();
        try {
            Grid grid = Grid.of(
                    name,
                    rows(text, separator),
                    separator == SPACES
                            ? Grid.Kind.SPACES
                            : separator == ';' ? Grid.Kind.SEMICOLONS : Grid.Kind.DELIMITED);
            grid.rows().forEach(row -> checkQuotes(grid, row, separator));
            return grid;
        } catch (UncheckedIOException e) {
            throw new InvalidStudyException(name, "a quoted cell is broken: " + Causes.of(e));
        }
    }

    /** Two ditto marks make one quoted cell of the rows between them. */
    private static void checkQuotes(Grid grid, Row row, char separator) {
        for (int i = 0; i < row.cells().size(); i++) {
            if (row.cell(i) instanceof String cell
                    && cell.indexOf(separator) >= 0
                    && cell.chars().filter(c -> c == separator).count()
                            >= row.cells().size() - 1
                    && cell.contains("\n")) {
                throw grid.fault(
                        row, Integer.toString(i + 1), "a quotation mark opens a cell that takes in the next row");
            }
        }
    }

    /** Numbers and the study's names are ASCII, so a wrong guess at the code page can spoil only other columns. */
    private static String decode(byte[] content) {
        String text = Text.decode(content);
        return text.indexOf(Text.UNREADABLE) < 0 || !Text.charset(content).equals(UTF_8)
                ? text
                : Text.decode(new String(content, Charset.forName("windows-1252"))
                        .replaceFirst("^\u00ef\u00bb\u00bf", "")
                        .getBytes(UTF_8));
    }

    /** First by the wanted names that one row shows. With none of those, by the rows that have enough numbers. */
    private static long fit(String text, char separator, Columns.Wanted wanted) {
        long names = 0;
        long wide = 0;
        try {
            Iterator<Row> rows = rows(text, separator);
            for (int i = 0; i < Columns.HEADER_WITHIN && rows.hasNext(); i++) {
                Row row = rows.next();
                names = Math.max(names, wanted.foundIn(row));
                wide += row.cells().stream().filter(Cells::numeric).count() >= wanted.leastWidth() ? 1 : 0;
            }
        } catch (UncheckedIOException ignored) {
            // Judged by the rows before the broken one.
        }
        return names > 0 ? names * 2 * Columns.HEADER_WITHIN : wide;
    }

    private static Iterator<Row> rows(String text, char separator) {
        if (separator == SPACES) {
            AtomicInteger number = new AtomicInteger();
            return text.lines()
                    .map(line -> new Row(number.incrementAndGet(), words(line)))
                    .iterator();
        }
        try {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreEmptyLines(false)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .get();
            return CSVParser.parse(text, format).stream()
                    .map(record -> new Row(
                            record.getRecordNumber(),
                            record.stream()
                                    .<Object>map(cell -> cell.indexOf('\n') >= 0 && cell.indexOf(separator) >= 0
                                            ? cell
                                            : Row.trim(cell))
                                    .toList()))
                    .iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Dakota's header may start with a percent sign that stands alone. */
    private static List<Object> words(String line) {
        return WORD.matcher(line.replaceFirst("^\\s*+([%#])\\s++", "$1"))
                .results()
                .<Object>map(
                        word -> requireNonNullElse(word.group(1), word.group(2) != null ? word.group(2) : word.group()))
                .toList();
    }
}
