package io.winnow.worker.solver.outputs;

import io.winnow.model.table.CellText;
import io.winnow.model.table.Separator;
import io.winnow.model.table.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a column by its number. The rows are of the most common width that has a number there. */
final class NumberedColumn {
    private static final Pattern ONE_COMMA_OR_TEXT = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?|[^,\\d]*");

    private record Place(int index, int part, String text) {}

    private NumberedColumn() {}

    /** @param number from 0 */
    static TableLayout find(String file, List<String> head, int number) throws BadResults {
        List<String> lines =
                head.stream().filter(line -> !TableLayout.isComment(line)).toList();
        if (lines.stream()
                .allMatch(line -> ONE_COMMA_OR_TEXT.matcher(line.strip()).matches())) {
            for (String line : lines) {
                if (line.contains(",")) {
                    throw new BadResults(file + ", line " + (head.indexOf(line) + 1)
                            + ": may be two whole numbers, or one with a decimal comma");
                }
            }
        }
        Shape shape = Shape.of(head, 1);
        TableLayout layout = under(shape.separator(), head, number)
                .orElseThrow(() -> new BadResults(file + " has no row with a number in column " + (number + 1)));
        Optional<TableLayout> rival = shape.rival().flatMap(other -> under(other, head, number));
        if (rival.isPresent() && !rival.get().pick(rival.get().firstRow()).equals(layout.pick(layout.firstRow()))) {
            throw new BadResults(file + ": " + shape.doubt());
        }
        return layout;
    }

    private static Optional<TableLayout> under(Separator separator, List<String> head, int number) {
        int from = isFramed(separator, head) ? 1 : 0;
        List<String> names = head.stream()
                .filter(line -> line.startsWith("#") && line.contains("\t"))
                .reduce((upper, lower) -> lower)
                .map(Separator.TABS::split)
                .orElse(List.of());
        Map<List<Object>, List<Integer>> shapes = new LinkedHashMap<>();
        Map<Integer, Place> places = new LinkedHashMap<>();
        for (int i = 0; i < head.size(); i++) {
            List<String> cells = TableLayout.cells(separator, head.get(i));
            List<Place> row = places(cells, from, separator == Separator.TABS, names);
            if (!TableLayout.isComment(head.get(i))
                    && number >= 0
                    && number < row.size()
                    && CellText.isNumber(row.get(number).text())) {
                places.put(i, row.get(number));
                shapes.computeIfAbsent(
                                List.of(row.size(), CellText.isNumber(row.get(0).text())), shape -> new ArrayList<>())
                        .add(i);
            }
        }
        return shapes.entrySet().stream()
                .max(Comparator.comparingInt(
                        shape -> 2 * shape.getValue().size() + (shape.getKey().contains(true) ? 1 : 0)))
                .map(shape -> shape.getValue().get(0))
                .flatMap(first -> Optional.ofNullable(places.get(first))
                        .map(place -> TableLayout.at(separator, place.index(), place.part(), head, first)));
    }

    /** Whether all lines start with a bar that frames them, or a tab that indents their numbers, and not with a cell. */
    private static boolean isFramed(Separator separator, List<String> head) {
        return (separator == Separator.BARS || separator == Separator.TABS)
                && head.stream()
                        .filter(line -> !TableLayout.isComment(line) && line.indexOf(separator.mark()) >= 0)
                        .allMatch(line -> {
                            List<String> cells = separator.split(line);
                            long numbers =
                                    cells.stream().filter(CellText::isNumber).count();
                            return cells.get(0).isEmpty()
                                    && (separator == Separator.BARS
                                            ? line.strip().endsWith("|") || line.contains("| ")
                                            : numbers == 0 || numbers == cells.size() - 1);
                        });
    }

    /** Each part of a vector counts. OpenFOAM may leave out a vector's brackets, if its header names the parts. */
    private static List<Place> places(List<String> cells, int from, boolean vectors, List<String> names) {
        List<Place> places = new ArrayList<>();
        for (int i = from; i < cells.size(); i++) {
            String cell = cells.get(i);
            boolean named = i < names.size()
                    && CellText.parts(names.get(i)).size()
                            == CellText.parts(cell).size();
            if (vectors && (named || cell.startsWith("(")) && CellText.isVector(cell)) {
                List<String> parts = CellText.parts(cell);
                for (int part = 0; part < parts.size(); part++) {
                    places.add(new Place(i, part, parts.get(part)));
                }
            } else {
                places.add(new Place(i, TableLayout.WHOLE, cell));
            }
        }
        return places;
    }
}
