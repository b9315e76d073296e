package io.winnow.worker.solver.outputs;

import io.winnow.model.table.CellText;
import io.winnow.model.table.Header;
import io.winnow.model.table.Separator;
import io.winnow.model.table.Shape;
import io.winnow.model.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a column by its heading. The header is the last line above the first row that has the name and fits that row. */
final class NamedColumn {
    private static final int HEADERS_TRIED = 5;
    private static final int SAMPLE_ROWS = 30;
    private static final Pattern MISSING = Pattern.compile("(?i)|n/?a");
    private static final Pattern SPACE_WITHIN = Pattern.compile("[^\\s#%] ++\\S");

    /** A heading, and the cell or the part of a vector that stands under it. */
    private record Place(String name, int index, int part) {}

    private final String file;
    private final String column;
    private String misfit = "";

    NamedColumn(String file, String column) {
        this.file = file;
        this.column = column;
    }

    static boolean mentions(String line, String column) {
        return line.toLowerCase(Locale.ROOT)
                .replace("\"", "")
                .contains(column.toLowerCase(Locale.ROOT).replace("\"", ""));
    }

    /** A rule may leave out a heading's unit. */
    static boolean stands(String heading, String column) {
        return heading.equalsIgnoreCase(column) || Header.withoutUnit(heading).equalsIgnoreCase(column);
    }

    TableLayout find(List<String> head) throws BadResults {
        Deque<String> headers = new ArrayDeque<>();
        for (int i = 0; i < head.size(); i++) {
            String line = head.get(i);
            if (!headers.isEmpty() && isRow(line)) {
                for (String header : headers.stream().limit(HEADERS_TRIED).toList()) {
                    Optional<TableLayout> layout = under(header, head, i);
                    if (layout.isPresent()) {
                        return layout.get();
                    }
                }
            }
            if (hasName(line)) {
                headers.push(line);
            }
        }
        List<String> headings = headings(head);
        if (misfit.isEmpty()
                && (headers.isEmpty() || head.stream().anyMatch(NamedColumn::isRow))
                && headings.stream().noneMatch(heading -> stands(heading, column))) {
            throw new BadResults(file + " has no column '" + column + "'"
                    + (headings.isEmpty()
                            ? ", and no header; give the column's number"
                            : "; " + Words.hint(column, headings)));
        }
        throw new BadResults(file + (misfit.isEmpty() ? " has no row of numbers" : misfit));
    }

    private static boolean isRow(String line) {
        return !TableLayout.isComment(line)
                && Stream.of(Separator.values())
                        .flatMap(separator -> TableLayout.cells(separator, line).stream())
                        .anyMatch(CellText::isNumber);
    }

    /** Only a fit to the rows shows where a heading of several words starts and ends. */
    private boolean hasName(String line) {
        return mentions(line, column)
                && (column.contains(" ")
                        || Stream.of(Separator.values())
                                .map(separator -> Header.names(line, separator))
                                .flatMap(
                                        names -> Stream.concat(names.stream(), TableLayout.unbracketed(names).stream()))
                                .anyMatch(name -> stands(name, column)));
    }

    private Optional<TableLayout> under(String header, List<String> head, int row) throws BadResults {
        // Once the first rows have not fitted, this is a log, whose every line would be too costly to try with a
        // sample.
        List<String> below = head.subList(row, Math.min(head.size(), row + (misfit.isEmpty() ? SAMPLE_ROWS : 3)));
        String line = below.get(0);
        Separator shaped = Shape.of(
                        Stream.concat(Stream.of(header), below.stream()).toList(), 1)
                .separator();
        List<Separator> tried = new ArrayList<>(List.of(shaped));
        // In a log, other lines may hide the table's shape.
        Stream.of(Separator.values())
                .filter(other -> other != shaped)
                .filter(other -> other == Separator.SPACES
                        ? onlySpaced(header, line)
                        : header.indexOf(other.mark()) >= 0 && line.indexOf(other.mark()) >= 0)
                .forEach(tried::add);
        for (Separator separator : tried) {
            Header fitted = Header.over(header, below, separator);
            List<String> cells = TableLayout.cells(fitted.splitter(), line);
            List<String> names =
                    fitted.splitter() == Separator.SPACES ? TableLayout.unbracketed(fitted.names()) : fitted.names();
            boolean fits =
                    TableLayout.equallyWide(names, cells) && cells.stream().anyMatch(CellText::isNumber);
            boolean vectors = fits && separator == Separator.TABS && (Header.isMarked(header) || line.contains("("));
            Optional<Place> place = choose(places(names, vectors ? cells : List.of()));
            if (place.isPresent() && fits && place.get().index() < cells.size()) {
                TableLayout layout = TableLayout.at(
                        fitted.splitter(), place.get().index(), place.get().part(), head, row);
                String cell = layout.pick(cells);
                if (CellText.isNumber(cell) || MISSING.matcher(cell).matches()) {
                    return Optional.of(layout);
                }
            }
            if (place.isPresent() && misfit.isEmpty()) {
                misfit = ", line " + (row + 1) + ": has no number under '" + column + "', with " + cells.size()
                        + " values under " + names.size() + " names; give the column's number";
            }
        }
        return Optional.empty();
    }

    /** Whether the lines have no separator but spaces, or tabs that only pad them. */
    private static boolean onlySpaced(String header, String line) {
        if (!line.contains("\t")) {
            return Stream.of(",", ";", "|").noneMatch(mark -> header.contains(mark) && line.contains(mark));
        }
        return Header.names(header, Separator.TABS).size()
                        != Separator.TABS.split(line).size()
                && Separator.TABS.split(line).stream()
                        .noneMatch(cell -> SPACE_WITHIN.matcher(cell).find() && !CellText.isVector(cell));
    }

    /** Between two tabs, OpenFOAM may name the parts of a vector one by one. */
    private static List<Place> places(List<String> names, List<String> cells) {
        List<Place> places = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            places.add(new Place(names.get(i), i, TableLayout.WHOLE));
            List<String> words = TableLayout.cells(Separator.SPACES, names.get(i));
            if (i < cells.size()
                    && CellText.isVector(cells.get(i))
                    && CellText.parts(cells.get(i)).size() == words.size()) {
                for (int part = 0; part < words.size(); part++) {
                    places.add(new Place(words.get(part), i, part));
                }
            }
        }
        return places;
    }

    private Optional<Place> choose(List<Place> places) throws BadResults {
        for (Predicate<String> alike :
                List.<Predicate<String>>of(column::equals, column::equalsIgnoreCase, name -> stands(name, column))) {
            List<Place> found =
                    places.stream().filter(place -> alike.test(place.name())).toList();
            if (found.size() > 1) {
                throw new BadResults(file + " has two columns '" + column + "'; give its number");
            }
            if (!found.isEmpty()) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    /** Those of the line that fits the first row best, for a message. */
    private static List<String> headings(List<String> head) {
        Separator separator = Shape.of(head, 1).separator();
        List<String> best = List.of();
        for (int i = 0; i < head.size(); i++) {
            List<String> cells = separator.split(head.get(i));
            if (!TableLayout.isComment(head.get(i)) && cells.stream().anyMatch(CellText::isNumber) && !best.isEmpty()) {
                if (cells.size() >= best.size()) {
                    break;
                }
            } else if (cells.stream().noneMatch(CellText::isNumber) && !CellText.isRule(head.get(i))) {
                List<String> below = head.subList(i + 1, Math.min(head.size(), i + 1 + SAMPLE_ROWS));
                List<String> names = Header.over(head.get(i), below, separator).names();
                best = names.size() >= best.size() ? names : best;
            }
        }
        return best.stream().filter(name -> !name.isEmpty()).toList();
    }
}
