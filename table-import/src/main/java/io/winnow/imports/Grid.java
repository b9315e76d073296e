package io.winnow.imports;

import io.winnow.model.study.InvalidStudyException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A table's rows, less the empty ones.
 *
 * @param name of its file, and in a workbook of its sheet
 */
record Grid(String name, List<Row> rows, Kind kind) {
    static final int MAX_ROWS = 200_000;
    private static final int MAX_CELLS = 8_000_000;

    enum Kind {
        WORKBOOK,
        SEMICOLONS,
        DELIMITED,
        SPACES
    }

    static Grid of(String name, Iterator<Row> given, Kind kind) {
        List<Row> rows = new ArrayList<>();
        long cells = 0;
        while (given.hasNext()) {
            Row row = given.next();
            cells += row.cells().size();
            if (row.width() > 0) {
                rows.add(row);
            }
            if (rows.size() > MAX_ROWS + Columns.HEADER_WITHIN || cells > MAX_CELLS) {
                throw new InvalidStudyException(
                        name, "a table may hold at most " + MAX_ROWS + " rows and " + MAX_CELLS + " cells");
            }
        }
        return new Grid(name, rows, kind);
    }

    InvalidStudyException fault(Row row, String column, String message) {
        return new InvalidStudyException(
                name + ", row " + row.number() + (column.isEmpty() ? "" : ", column " + column), message);
    }
}
