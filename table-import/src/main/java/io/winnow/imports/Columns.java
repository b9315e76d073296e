package io.winnow.imports;

import static java.util.Objects.requireNonNull;

import io.winnow.model.table.CellText;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has what.
 *
 * @param header null if it has none
 * @param places of the variables and outputs, under the study's names
 * @param slopes the columns of the gradients
 * @param constants the places of the fidelities' constants, for those that have a column
 * @param fidelity -1 if there is no such column, as for the next three
 * @param solver Dakota's {@code interface}
 * @param history whether the table is Winnow's own
 * @param own its columns that hold no variable or output, if it is
 * @param unused the names of the other columns
 */
record Columns(
        @Nullable Row header,
        Map<String, Integer> places,
        List<SlopeColumns.Slope> slopes,
        Map<String, Integer> constants,
        int fidelity,
        int solver,
        int state,
        int failure,
        boolean history,
        HistoryColumns own,
        List<String> unused) {
    /** How many rows of titles and notes may stand above the header. */
    static final int HEADER_WITHIN = 200;

    static List<String> headings(Row row) {
        return row.cells().stream().map(cell -> heading(cell.toString())).toList();
    }

    /** As it is compared: in lower case, and without the comment mark with which Dakota and NumPy start a header. */
    static String heading(String cell) {
        return CellText.trim(cell.startsWith("%") || cell.startsWith("#") ? cell.substring(1) : cell)
                .toLowerCase(Locale.ROOT);
    }

    int place(String name) {
        return requireNonNull(places.get(name));
    }

    /** Whether a row has this header's headings, in any order. */
    boolean repeatedBy(Row row) {
        return header != null && new HashSet<>(headings(header)).equals(new HashSet<>(headings(row)));
    }

    /** A column as a message names it. */
    String label(int place) {
        return (place + 1) + (header == null ? "" : " (" + Cells.brief(header.text(place)) + ")");
    }
}
