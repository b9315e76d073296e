package io.winnow.imports;

import java.util.List;

/**
 * A row of a table.
 *
 * @param number as an editor or a spreadsheet shows it
 * @param cells each a String, or a Double where a workbook holds a number
 */
record Row(long number, List<Object> cells) {
    Object cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    String text(int column) {
        return cell(column).toString();
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Cells::numeric);
    }

    /** Up to its last cell that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
