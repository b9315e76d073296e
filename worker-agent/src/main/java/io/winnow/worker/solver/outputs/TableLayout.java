package io.winnow.worker.solver.outputs;

import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a column stands in a solver's table, as its first lines show it.
 *
 * @param preamble the titles and headers above the first row
 */
record TableLayout(Separator separator, int index, List<String> firstRow, Set<String> preamble) {
    private static final Pattern HEADER_MARK = Pattern.compile("(?i)^\\s*+(?:[#%]++|variables\\s*+=)");

    enum Separator {
        BAR("\\|"),
        SEMICOLON(";"),
        COMMA(","),
        SPACE("\t");

        private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");
        private static final Pattern SPACE_BETWEEN_DIGITS = Pattern.compile("\\d\\s++[+-]?+\\d");

        private final String mark;

        Separator(String mark) {
            this.mark = mark;
        }

        static Separator of(String row) {
            boolean commas = row.contains(",")
                    && (row.contains(".") || !SPACE_BETWEEN_DIGITS.matcher(row).find());
            return row.contains("|") ? BAR : row.contains(";") ? SEMICOLON : commas ? COMMA : SPACE;
        }

        List<String> split(String line) {
            return this != SPACE
                    ? cut(line)
                    : WORD.matcher(line)
                            .results()
                            .map(word -> word.group(1) != null ? word.group(1) : unbracketed(word.group(2)))
                            .filter(word -> !word.isEmpty())
                            .toList();
        }

        private List<String> cut(String line) {
            return Stream.of(line.strip().replaceFirst("^\\|", "").split(mark, 0))
                    .map(cell -> cell.replace("\"", "").strip())
                    .toList();
        }

        /** OpenFOAM puts a vector's parts, and their names, in brackets. A name such as Cd(f) keeps its own. */
        private static String unbracketed(String word) {
            String open = word.replaceFirst("^\\(++", "");
            return open.contains("(") ? open : open.replaceFirst("(?<!\\))\\)++$", "");
        }
    }

    /** @param column a heading, or a number from 1 */
    static TableLayout of(LongFile file, String column) throws IOException, BadResults {
        List<String> head = file.head().stream().map(String::strip).toList();
        return column.matches("\\d+")
                ? byNumber(file.name, head, Integer.parseInt(column) - 1)
                : byName(file.name, head, column);
    }

    static boolean isComment(String line) {
        return line.isEmpty() || line.startsWith("#") || line.startsWith("%");
    }

    static boolean isNumber(String cell) {
        return SolverNumbers.looksLikeOne(cell.replace(',', '.'));
    }

    /** The header is the last line above the first row that has the name, and as many cells as that row. */
    private static TableLayout byName(String file, List<String> head, String column) throws BadResults {
        Deque<String> headers = new ArrayDeque<>();
        String misfit = "";
        for (int i = 0; i < head.size(); i++) {
            String line = head.get(i);
            Separator separator = Separator.of(line);
            List<String> cells = separator.split(line);
            if (!headings(line, separator, column).isEmpty()) {
                headers.push(line);
            } else if (!isComment(line) && cells.stream().anyMatch(TableLayout::isNumber)) {
                for (String header : headers.stream().limit(5).toList()) {
                    for (List<String> names : headings(header, separator, column)) {
                        int index = place(file, names, column);
                        if (names.size() == cells.size() && isNumber(cells.get(index))) {
                            return new TableLayout(separator, index, cells, new HashSet<>(head.subList(0, i)));
                        }
                        misfit = misfit.isEmpty()
                                ? ", line " + (i + 1) + ": has no number under '" + column + "', with " + cells.size()
                                        + " values under " + names.size() + " names; give the column's number"
                                : misfit;
                    }
                }
            }
        }
        throw new BadResults(file
                + (headers.isEmpty()
                        ? " has no column '" + column + "'" + nearest(head, column)
                        : misfit.isEmpty() ? " has no row of numbers" : misfit));
    }

    private static String nearest(List<String> head, String column) {
        List<String> words = head.stream()
                .limit(100)
                .flatMap(line -> Separator.of(line).split(line).stream())
                .filter(word -> !isNumber(word))
                .toList();
        return words.isEmpty() ? "" : "; the nearest is " + PrintedValue.quote(Words.nearest(column, words));
    }

    /** The ways to split a line into headings that have this one. Tabs may part headings that hold spaces. */
    private static List<List<String>> headings(String line, Separator separator, String column) {
        String bare = HEADER_MARK.matcher(line).replaceFirst("");
        return Stream.of(separator.split(bare), Separator.SPACE.cut(bare), Separator.COMMA.split(bare))
                .filter(names -> names.stream().anyMatch(column::equalsIgnoreCase))
                .toList();
    }

    private static int place(String file, List<String> names, String column) throws BadResults {
        boolean exact = names.contains(column);
        int[] places = IntStream.range(0, names.size())
                .filter(i -> exact ? names.get(i).equals(column) : names.get(i).equalsIgnoreCase(column))
                .toArray();
        if (places.length > 1) {
            throw new BadResults(file + " has two columns '" + column + "'; give its number");
        }
        return places[0];
    }

    /** The rows are of the most common shape that has a number there. */
    private static TableLayout byNumber(String file, List<String> head, int index) throws BadResults {
        Map<List<Object>, List<Integer>> shapes = new LinkedHashMap<>();
        for (int i = 0; i < head.size(); i++) {
            Separator separator = Separator.of(head.get(i));
            List<String> cells = separator.split(head.get(i));
            if (!isComment(head.get(i)) && index < cells.size() && isNumber(cells.get(index))) {
                shapes.computeIfAbsent(
                                List.of(separator, cells.size(), isNumber(cells.get(0))), shape -> new ArrayList<>())
                        .add(i);
            }
        }
        int first = shapes.entrySet().stream()
                .max(Comparator.comparingInt(
                        shape -> 2 * shape.getValue().size() + (shape.getKey().contains(true) ? 1 : 0)))
                .orElseThrow(() -> new BadResults(file + " has no row with a number in column " + (index + 1)))
                .getValue()
                .get(0);
        if (head.get(first).contains(",")
                && head.stream()
                        .allMatch(line -> isComment(line) || line.matches("[+-]?\\d+,\\d+([eE][+-]?\\d+)?|[^,\\d]*"))) {
            throw new BadResults(
                    file + ", line " + (first + 1) + ": may be two whole numbers, or one with a decimal comma");
        }
        Separator separator = Separator.of(head.get(first));
        return new TableLayout(
                separator, index, separator.split(head.get(first)), new HashSet<>(head.subList(0, first)));
    }

    /** Whether a line is a header that has the column elsewhere. */
    boolean moves(String line, String column) {
        return !preamble.contains(line)
                && headings(line, separator, column).stream()
                        .anyMatch(names -> names.size() == firstRow.size()
                                && !names.get(index).equalsIgnoreCase(column));
    }
}
