package io.winnow.worker.solver.outputs;

import io.winnow.model.table.CellText;
import io.winnow.model.table.Header;
import io.winnow.model.table.Separator;
import io.winnow.model.table.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where a column stands in a solver's table, as its first lines show it.
 *
 * @param part from 0, within a vector that stands between tabs; or {@link #WHOLE}
 * @param preamble the titles and headers above the first row, stripped
 */
record TableLayout(Splitter splitter, int index, int part, List<String> firstRow, Set<String> preamble) {
    static final int WHOLE = -1;

    /** @param column a heading, or a number from 1 */
    static TableLayout of(LongFile file, String column) throws IOException, BadResults {
        return column.matches("\\d{1,9}")
                ? NumberedColumn.find(file.name, file.head(), Integer.parseInt(column) - 1)
                : new NamedColumn(file.name, column).find(file.head());
    }

    /** @param row the place of the first row among the lines */
    static TableLayout at(Splitter splitter, int index, int part, List<String> lines, int row) {
        return new TableLayout(
                splitter,
                index,
                part,
                cells(splitter, lines.get(row)),
                lines.subList(0, row).stream().map(String::strip).collect(Collectors.toSet()));
    }

    static boolean isComment(String line) {
        String bare = line.strip();
        return bare.isEmpty() || bare.startsWith("#") || bare.startsWith("%");
    }

    /** Between spaces, each part of a vector is a cell. */
    static List<String> cells(Splitter splitter, String line) {
        return splitter == Separator.SPACES ? unbracketed(splitter.split(line)) : splitter.split(line);
    }

    /** OpenFOAM puts a vector's parts, and their names, in brackets. A name such as Cd(f) keeps its own. */
    static List<String> unbracketed(List<String> words) {
        return words.stream()
                .filter(word -> !word.matches("[()]++"))
                .map(word -> word.replaceFirst("^\\(++", ""))
                .map(open -> open.contains("(") ? open : open.replaceFirst("(?<!\\))\\)++$", ""))
                .toList();
    }

    /** Whether two lines have as many cells, but for a separator at the end of one. */
    static boolean equallyWide(List<String> one, List<String> other) {
        return one.size() == other.size() || filled(one) == filled(other);
    }

    private static int filled(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    List<String> cells(String line) {
        return cells(splitter, line);
    }

    /** The column's text in a row. A vector that has changed its length is left whole, and so is no number. */
    String pick(List<String> cells) {
        String cell = index < cells.size() ? cells.get(index) : "";
        List<String> parts = part == WHOLE ? List.of() : CellText.parts(cell);
        return part != WHOLE
                        && parts.size() == CellText.parts(firstRow.get(index)).size()
                ? parts.get(part)
                : cell;
    }

    /** Whether a line is a header that has the column elsewhere. */
    boolean moves(String line, String column) {
        if (preamble.contains(line.strip()) || !NamedColumn.mentions(line, column)) {
            return false;
        }
        List<String> names = splitter instanceof Separator separator ? Header.names(line, separator) : cells(line);
        return List.of(names, Header.names(line, Separator.COMMAS), Header.names(line, Separator.TABS)).stream()
                .filter(way -> way.size() == firstRow.size() && way.stream().noneMatch(CellText::isNumber))
                .anyMatch(way -> way.stream().anyMatch(name -> NamedColumn.stands(name, column))
                        && !NamedColumn.stands(way.get(index), column));
    }
}
