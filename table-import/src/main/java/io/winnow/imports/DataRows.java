package io.winnow.imports;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

    DataRows(StudyDefinition study, Grid grid, WantedColumns wanted, Imported imported) {
        this.study = study;
        this.grid = grid;
        this.wanted = wanted;
        this.imported = imported;
    }

    List<Placed> pick() {
        Columns columns = wanted.locate(grid);
        if (!columns.unused().isEmpty()) {
            imported.remark(grid.name() + ": columns not used: "
                    + columns.unused().stream().limit(20).map(Cells::brief).collect(Collectors.joining(", ")) + ".");
        }
        long start = columns.header() == null ? 0 : columns.header().number();
        List<Placed> data = new ArrayList<>();
        Placed unread = null;
        List<Row> rows =
                grid.rows().stream().filter(row -> row.number() > start).toList();
        boolean numberedByMark = rows.stream().allMatch(row -> row.text(0).matches("#\\d+"))
                && !columns.places().containsValue(0);
        for (Row row : rows) {
            boolean label = startsWithLabel(row, columns);
            boolean comment =
                    !numberedByMark && !label && COMMENT.matcher(row.text(0)).matches();
            boolean numbers = hasNumber(row, columns);
            if (!numbers
                    && (comment ? columns.repeatedBy(row) : wanted.isHeader(row) || wanted.movedBy(row, columns))) {
                // Tables that were joined may differ in their order of columns.
                columns = wanted.under(grid, row);
            } else if (comment) {
                imported.note(grid, row, "left out as commented");
            } else if (!numbers
                    && columns.state() >= 0
                    && RowState.of(row.text(columns.state())) == RowState.UNFINISHED) {
                imported.note(grid, row, RowState.LEFT_UNFINISHED);
            } else if (!numbers) {
                unread = requireNonNullElse(unread, new Placed(row, columns));
                imported.note(grid, row, "left out, with no number in the study's columns");
            } else if (!label && SUMMARY.matcher(row.text(0)).matches()) {
                imported.note(grid, row, "left out as a summary");
            } else {
                data.add(new Placed(row, columns));
            }
        }
        checkWidths(data);
        if (data.isEmpty() && unread != null) {
            int first = Collections.min(unread.columns().places().values());
            throw grid.fault(
                    unread.row(),
                    unread.columns().label(first),
                    "no row has a number in the study's columns; this one has '"
                            + Cells.brief(unread.row().text(first)) + "'");
        }
        if (data.isEmpty()) {
            imported.remark(grid.name() + " holds no runs.");
        }
        return data;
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

    /** In a row that is too wide or too narrow, values may stand under the wrong names. */
    private void checkWidths(List<Placed> data) {
        BitSet numeric = new BitSet();
        for (Placed placed : data) {
            Row row = placed.row();
            for (int i = numeric.nextClearBit(0); i < row.cells().size(); i = numeric.nextClearBit(i + 1)) {
                numeric.set(i, Cells.numeric(row.cell(i)));
            }
        }
        boolean even = data.stream()
                        .map(placed -> placed.row().cells().size())
                        .distinct()
                        .count()
                == 1;
        for (Placed placed : grid.kind() == Grid.Kind.WORKBOOK ? List.<Placed>of() : data) {
            Row row = placed.row();
            int size = row.cells().size();
            int needed = Collections.max(placed.columns().places().values()) + 1;
            int due = Math.max(
                    needed,
                    requireNonNullElse(placed.columns().header(), data.get(0).row())
                            .cells()
                            .size());
            // Harmless are a separator after every row, and a last column of notes that is left off.
            boolean wide = row.width() > due || (size > due && !even && grid.kind() != Grid.Kind.SEMICOLONS);
            boolean narrow = size < needed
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
}
