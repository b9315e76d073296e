package io.winnow.imports;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.StudyDefinition;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the rows that stand for runs from among a table's headers, comments and summaries. */
final class DataRows {
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(total|sum|mean|average|avg|median|min(imum)?|max(imum)?|st(d\\.? ?)?dev|std)[.:]?");

    /** A spreadsheet's errors start with the mark too. */
    private static final Pattern COMMENT = Pattern.compile("(?s)(?:%|#(?![A-Z][A-Z/0]+[!?]?$)).*");

    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[+-]?[.,]?\\d");

    /** A row, with the columns of the header above it. */
    record Placed(Row row, Columns columns) {}

    private final StudyDefinition study;
    private final Grid grid;
    private final WantedColumns wanted;
    private final Imported imported;
    private final Columns top;
    private final long start;
    private final boolean numberedByMark;

    // What the survey finds.
    private final BitSet numeric = new BitSet();
    private int firstSize = -1;
    private boolean even = true;
    private boolean allAsDue = true;
    private @Nullable Placed unread;

    DataRows(StudyDefinition study, Grid grid, WantedColumns wanted, Imported imported) {
        this.study = study;
        this.grid = grid;
        this.wanted = wanted;
        this.imported = imported;
        top = wanted.locate(grid);
        start = top.header() == null ? 0 : top.header().number();
        numberedByMark = rows().allMatch(row -> row.text(0).matches("#\\d+"))
                && !top.places().containsValue(0);
    }

    private Stream<Row> rows() {
        return grid.rows().filter(row -> row.number() > start);
    }

    /** The first pass. It also accounts for the other rows, and refuses a table whose runs cannot be told. */
    void survey(Consumer<Placed> reader) {
        if (!top.unused().isEmpty()) {
            imported.remark(grid.name() + ": columns not used: "
                    + top.unused().stream().limit(20).map(Cells::brief).collect(Collectors.joining(", ")) + ".");
        }
        pick(reader.andThen(this::measure), (row, fate) -> imported.note(grid, row, fate));
        if (!allAsDue && grid.kind() != Grid.Kind.WORKBOOK) {
            forEach(this::checkWidth);
        }
        if (firstSize < 0 && unread != null) {
            int first = Collections.min(unread.columns().places().values());
            throw grid.fault(
                    unread.row(),
                    unread.columns().label(first),
                    "no row has a number in the study's columns; this one has '"
                            + Cells.brief(unread.row().text(first)) + "'");
        }
        if (firstSize < 0) {
            imported.remark(grid.name() + " holds no runs.");
        }
    }

    /** A further pass over the same rows. */
    void forEach(Consumer<Placed> reader) {
        pick(reader, (row, fate) -> {});
    }

    private void pick(Consumer<Placed> reader, BiConsumer<Row, String> leftOut) {
        Columns columns = top;
        for (Iterator<Row> rows = rows().iterator(); rows.hasNext(); ) {
            Row row = rows.next();
            boolean label = startsWithLabel(row, columns);
            boolean comment =
                    !numberedByMark && !label && COMMENT.matcher(row.text(0)).matches();
            boolean numbers = hasNumber(row, columns);
            if (!numbers
                    && (comment ? columns.repeatedBy(row) : wanted.isHeader(row) || wanted.movedBy(row, columns))) {
                // Tables that were joined may differ in their order of columns.
                columns = wanted.under(grid, row);
            } else if (comment) {
                leftOut.accept(row, "left out as commented");
            } else if (!numbers
                    && columns.state() >= 0
                    && RowState.of(row.text(columns.state())) == RowState.UNFINISHED) {
                leftOut.accept(row, RowState.LEFT_UNFINISHED);
            } else if (!numbers) {
                unread = requireNonNullElse(unread, new Placed(row, columns));
                leftOut.accept(row, "left out, with no number in the study's columns");
            } else if (!label && SUMMARY.matcher(row.text(0)).matches()) {
                leftOut.accept(row, "left out as a summary");
            } else {
                reader.accept(new Placed(row, columns));
            }
        }
    }

    /** A label such as "mean" or "#8" makes no summary or comment of its row. */
    private boolean startsWithLabel(Row row, Columns columns) {
        return study.variables().stream()
                .anyMatch(variable -> variable.categorical()
                        && Objects.equals(columns.places().get(variable.name()), 0)
                        && variable.index(row.text(0)) >= 0);
    }

    /** In a study of labels alone, a failed run has nothing else to show. */
    private boolean hasNumber(Row row, Columns columns) {
        return study.variables().stream()
                        .filter(variable -> columns.places().containsKey(variable.name()))
                        .allMatch(variable ->
                                variable.categorical() && variable.index(row.text(columns.place(variable.name()))) >= 0)
                || columns.places().values().stream()
                        .map(row::cell)
                        .anyMatch(cell -> Cells.numeric(cell)
                                || STARTS_AS_NUMBER.matcher(cell.toString()).lookingAt());
    }

    private void measure(Placed placed) {
        Row row = placed.row();
        int size = row.cells().size();
        for (int i = numeric.nextClearBit(0); i < size; i = numeric.nextClearBit(i + 1)) {
            numeric.set(i, Cells.numeric(row.cell(i)));
        }
        firstSize = firstSize < 0 ? size : firstSize;
        even &= size == firstSize;
        allAsDue &= size == due(placed.columns());
    }

    private static int needed(Columns columns) {
        return Collections.max(columns.places().values()) + 1;
    }

    private int due(Columns columns) {
        return Math.max(
                needed(columns),
                columns.header() == null ? firstSize : columns.header().cells().size());
    }

    /** In a row that is too wide or too narrow, values may stand under the wrong names. */
    private void checkWidth(Placed placed) {
        Row row = placed.row();
        int size = row.cells().size();
        int due = due(placed.columns());
        // Harmless are a separator after every row, and a last column of notes that is left off.
        boolean wide = row.width() > due || (size > due && !even && grid.kind() != Grid.Kind.SEMICOLONS);
        boolean narrow = size < needed(placed.columns())
                || (size < due
                        && (grid.kind() == Grid.Kind.SPACES
                                || !numeric.get(size, due).isEmpty()));
        if (wide || narrow) {
            String hint = wide && grid.kind() == Grid.Kind.DELIMITED
                    ? "; a decimal comma needs quotes, or semicolons between the cells"
                    : wide && grid.kind() == Grid.Kind.SPACES ? "; a text with spaces needs quotes" : "";
            throw grid.fault(
                    row,
                    placed.columns().label(Math.min(due, size)).replace(" ()", ""),
                    "the row has " + size + " cells where " + due + " are due" + hint);
        }
    }
}
