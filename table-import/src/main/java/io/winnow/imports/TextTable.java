package io.winnow.imports;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.table.CellReader;
import io.winnow.model.table.CellText;
import io.winnow.model.table.Header;
import io.winnow.model.table.Separator;
import io.winnow.model.table.Shape;
import io.winnow.model.table.Splitter;
import io.winnow.model.text.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table in text. */
final class TextTable {
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int SAMPLE_ROWS = 200;
    /** Only the cells of a longer line are looked at, so it cannot be the header. */
    private static final int LONGEST_LINE = 1 << 24;

    private static final Pattern LONE_MARK = Pattern.compile("^\\s*+([%#])\\s++");

    /** A line that has all the headings that the study looks for. */
    private record Found(int place, String line, Header header, Separator separator, boolean fits) {}

    private final String name;
    private final CharSequence text;
    private final Separator separator;
    private final Splitter splitter;
    private final @Nullable Found found;
    private final CellReader reader;
    private long number;
    private boolean inTitles;
    /** The first that a cell of the table has. It counts only if the table can be read to its end. */
    private @Nullable InvalidStudyException strayQuote;

    private TextTable(String name, CharSequence text, Separator separator, @Nullable Found found) {
        this.name = name;
        this.text = text;
        this.separator = separator;
        this.splitter = found == null ? separator : found.header().splitter();
        this.found = found;
        this.reader = new CellReader(text, separator);
        this.inTitles = found != null;
    }

    static Grid read(String name, Scratch content, WantedColumns wanted, Path folder, Scratch store)
            throws IOException {
        try (PagedText text = PagedText.decode(content, folder)) {
            if (text.binary()) {
                throw new InvalidStudyException(name, "is no table in text; save it as CSV or xlsx");
            }
            return of(name, text, wanted).grid(store);
        }
    }

    private static TextTable of(String name, PagedText text, WantedColumns wanted) {
        // The sample ends with a whole line, which alone may be of any length.
        int end = Math.min(text.length(), SAMPLE_CHARACTERS);
        int lastLine = text.subSequence(0, end).lastIndexOf('\n') + 1;
        while (end < text.length() && text.charAt(end) != '\n') {
            end++;
        }
        int cells = mostCells(text, lastLine, end);
        boolean overlong = end - lastLine > LONGEST_LINE || cells > Grid.MAX_WIDTH;
        List<String> head = text.subSequence(0, overlong ? lastLine : end)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(Columns.HEADER_WITHIN + SAMPLE_ROWS)
                .toList();
        Shape shape = Shape.of(head, wanted.named() == 0 ? wanted.leastWidth() : 1);
        if (wanted.named() == 0 && shape.rival().isPresent()) {
            throw new InvalidStudyException(name, shape.doubt());
        }
        // Broken rows may hide a table's shape. Spaces are never a second choice, as they also part a heading's words.
        Found found = Stream.of(
                        shape.separator(), Separator.TABS, Separator.SEMICOLONS, Separator.COMMAS, Separator.BARS)
                .distinct()
                .flatMap(separator -> find(head, separator, wanted).stream())
                .filter(one -> one.separator() == shape.separator()
                        || one.line().indexOf(one.separator().mark()) >= 0)
                .findFirst()
                .orElse(null);
        if (overlong && found == null && (wanted.named() > 0 || head.isEmpty())) {
            throw cells > Grid.MAX_CELLS
                    ? Grid.tooLarge(name)
                    : new InvalidStudyException(
                            name,
                            "has no header with the study's columns before a line that is too long to be one; a header may hold at most "
                                    + Grid.MAX_WIDTH + " cells and " + (LONGEST_LINE >> 20) + " MiB");
        }
        return new TextTable(name, text, found == null ? shape.separator() : found.separator(), found);
    }

    /** No separator would split the line into more. */
    private static int mostCells(CharSequence text, int start, int end) {
        int[] counts = new int[Byte.MAX_VALUE];
        char before = '\n';
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (c < counts.length && (c != ' ' || before != ' ')) {
                counts[c]++;
            }
            before = c;
        }
        return 1
                + Stream.of(Separator.values())
                        .mapToInt(separator -> counts[separator.mark()])
                        .max()
                        .orElseThrow();
    }

    /** A comment above the header may have the names too. */
    private static Optional<Found> find(List<String> head, Separator separator, WantedColumns wanted) {
        return IntStream.range(0, Math.min(head.size(), Columns.HEADER_WITHIN))
                .filter(i -> wanted.mentionedIn(head.get(i)))
                .filter(i -> Header.isMarked(head.get(i)) || hasRoomForNames(head.get(i), separator, wanted))
                .mapToObj(i -> fit(head, i, separator))
                .filter(one -> wanted.isHeader(row(0, one.header().names())))
                .reduce((upper, lower) ->
                        follows(lower, upper, head) && (lower.fits() || !upper.fits()) ? lower : upper);
    }

    /** Spares most rows the cost of being fitted as a header. */
    private static boolean hasRoomForNames(String line, Separator separator, WantedColumns wanted) {
        List<String> cells = separator.split(line);
        return cells.size() == 1
                || cells.stream().filter(cell -> !CellText.isNumber(cell)).count() >= wanted.named();
    }

    /** Whether all is comment from the upper line down to the lower one, which therefore heads no later table. */
    private static boolean follows(Found lower, Found upper, List<String> head) {
        return head.subList(upper.place(), lower.place()).stream().allMatch(CellText::isComment);
    }

    private static Found fit(List<String> head, int place, Separator separator) {
        String line = head.get(place);
        List<String> below = head.subList(place + 1, head.size());
        Header header = Header.over(line, below, separator);
        boolean fits = below.stream()
                .filter(next -> !CellText.isRule(next) && !CellText.isComment(next))
                .limit(1)
                .map(header.splitter()::split)
                .anyMatch(cells -> cells.size() == header.names().size());
        return new Found(place, line, header, separator, fits);
    }

    private Grid grid(Scratch store) throws IOException {
        Grid grid = new Grid(
                name,
                Stream.iterate(next(), Objects::nonNull, row -> next())
                        .map(this::checkQuotes)
                        .iterator(),
                separator == Separator.SPACES
                        ? Grid.Kind.SPACES
                        : separator == Separator.SEMICOLONS ? Grid.Kind.SEMICOLONS : Grid.Kind.DELIMITED,
                store);
        if (strayQuote != null) {
            throw strayQuote;
        }
        return grid;
    }

    /** Null at the end. The titles above the header, and rules, are rows with no cells. */
    private @Nullable Row next() {
        if (!reader.hasNext()) {
            return null;
        }
        int start = reader.position();
        List<String> cells = reader.next(Grid.MAX_WIDTH);
        int end = reader.position();
        String line = CellReader.cut(text, start, text.charAt(end - 1) == '\n' ? end - 1 : end, LONGEST_LINE);
        number++;
        if (found != null && line.equals(found.line())) {
            inTitles = false;
            return row(number, found.header().names());
        }
        // A spreadsheet's heading may have a line break in it.
        inTitles &= found == null || !line.contains(found.line()) || !line.contains("\n");
        if (inTitles || CellText.isRule(line)) {
            return row(number, List.of());
        }
        if (reader.width() > Grid.MAX_WIDTH) {
            throw reader.width() > Grid.MAX_CELLS
                    ? Grid.tooLarge(name)
                    : new InvalidStudyException(
                            name + ", row " + number, "a row may hold at most " + Grid.MAX_WIDTH + " cells");
        }
        boolean comment = CellText.isComment(line);
        if (reader.unclosed() && !comment) {
            throw new InvalidStudyException(name + ", row " + number, "a quoted cell is never closed");
        }
        if (comment && separator == Separator.SPACES) {
            // Dakota's header may start with a mark that stands alone.
            return row(number, separator.split(LONE_MARK.matcher(line).replaceFirst("$1")));
        }
        return row(number, splitter == separator ? cells : splitter.split(line));
    }

    private static Row row(long number, List<String> cells) {
        return new Row(number, List.copyOf(cells));
    }

    /** Two ditto marks make one quoted cell of the rows between them. */
    private Row checkQuotes(Row row) {
        char mark = separator.mark();
        for (int i = 0; strayQuote == null && i < row.cells().size(); i++) {
            if (row.cell(i) instanceof String cell
                    && cell.indexOf(mark) >= 0
                    && cell.chars().filter(c -> c == mark).count()
                            >= row.cells().size() - 1
                    && cell.contains("\n")) {
                strayQuote = new InvalidStudyException(
                        name + ", row " + row.number() + ", column " + (i + 1),
                        "a quotation mark opens a cell that takes in the next row");
            }
        }
        return row;
    }
}
