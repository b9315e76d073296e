package io.winnow.model.table;

import static java.util.Comparator.comparingDouble;

import io.winnow.model.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table's separator, chosen from its structure and never from the names that somebody looks for. The right separator
 * lays bare the most numbers, in rows of one width, under a header of that width.
 *
 * @param rival another separator that may be the right one, if the table has no header to settle it
 */
public record Shape(Separator separator, Optional<Separator> rival) {
    /** Text often holds a whole number, as "DP 0" does, and seldom a fraction. All weights are by trial. */
    private static final double FRACTION = 4;

    /** For a cell such as "5;1" or "1,", which a wrong separator leaves behind. */
    private static final double UNSPLIT = -2;

    /** Text holds spaces far more often than it holds another separator. */
    private static final double MARKED = 2;

    private static final double HEADED = 3;
    private static final double OTHER_WIDTH = 0.4;
    private static final double CLEAR_LEAD = 1.4;

    /** A row of units, a rule or Tecplot's zone may stand between the header and the rows. */
    private static final int HEADER_ABOVE = 3;

    private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|()]++");
    private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(?:[.,'\\p{Zs}]\\d{3}){1,9}(?:[.,]\\d++)?");

    /** @param rows those of the weightiest width */
    private record Trial(Separator separator, List<List<String>> rows, boolean headed, double weight) {}

    /**
     * @param lines the table's first
     * @param leastWidth the fewest cells that a row can have
     */
    public static Shape of(List<String> lines, int leastWidth) {
        List<String> filled = lines.stream()
                .filter(line -> !line.isBlank() && !CellText.isRule(line))
                .toList();
        List<Trial> trials = new ArrayList<>();
        for (Separator separator : Separator.values()) {
            trial(filled, separator, leastWidth).ifPresent(trials::add);
        }
        if (trials.stream().anyMatch(trial -> rulesOutSpaces(trial, trials))) {
            trials.removeIf(trial -> trial.separator() == Separator.SPACES);
        }
        if (trials.isEmpty()) {
            return leastWidth > 1 ? of(lines, 1) : new Shape(withoutNumbers(filled), Optional.empty());
        }
        Trial best = Collections.max(trials, comparingDouble(Trial::weight));
        return new Shape(
                best.separator(),
                trials.stream()
                        .filter(other -> !best.headed()
                                && other.weight() * CLEAR_LEAD > best.weight()
                                && other.rows().size() >= best.rows().size()
                                && !other.rows().equals(best.rows()))
                        .findFirst()
                        .map(Trial::separator));
    }

    /** What to tell the user of a rival. */
    public String doubt() {
        return "its cells may be separated by " + Words.of(separator) + " or by " + Words.of(rival.orElseThrow())
                + "; give it a header";
    }

    /** Where tabs part the rows evenly, a space in a text is part of that text, and two tabs hold an empty cell. */
    private static boolean rulesOutSpaces(Trial tabs, List<Trial> trials) {
        return tabs.separator() == Separator.TABS
                && trials.stream()
                        .filter(trial -> trial.separator() == Separator.SPACES)
                        .allMatch(spaces -> tabs.rows().size() >= spaces.rows().size()
                                && (tabs.headed()
                                        || tabs.rows().stream()
                                                .flatMap(List::stream)
                                                .anyMatch(cell -> cell.contains(" ") && !hasNumbersSideBySide(cell))));
    }

    private static boolean hasNumbersSideBySide(String cell) {
        List<String> parts = CellText.parts(cell);
        return parts.size() > 1 && CellText.isNumber(parts.get(0)) && CellText.isNumber(parts.get(1));
    }

    private static Optional<Trial> trial(List<String> lines, Separator separator, int leastWidth) {
        int least = Math.max(leastWidth, separator == Separator.SPACES ? 1 : 2);
        List<List<String>> split = lines.stream().map(separator::split).toList();
        Map<Integer, List<Integer>> byWidth = new LinkedHashMap<>();
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = split.get(i);
            if (cells.size() >= least
                    && !CellText.isComment(lines.get(i))
                    && cells.stream().anyMatch(CellText::isNumber)) {
                double weight = cells.stream()
                        .mapToDouble(cell -> weight(cell, separator))
                        .sum();
                byWidth.computeIfAbsent(cells.size(), width -> new ArrayList<>())
                        .add(i);
                weights.merge(cells.size(), Math.max(weight, OTHER_WIDTH), Double::sum);
            }
        }
        return weights.entrySet().stream().max(Map.Entry.comparingByValue()).map(widest -> {
            List<Integer> rows = byWidth.getOrDefault(widest.getKey(), List.of());
            int first = rows.get(0);
            boolean headed = lines.subList(Math.max(0, first - HEADER_ABOVE), first).stream()
                    .anyMatch(line -> heads(line, separator, widest.getKey()));
            double all = weights.values().stream().mapToDouble(weight -> weight).sum();
            double weight = widest.getValue() + OTHER_WIDTH * (all - widest.getValue());
            return new Trial(
                    separator,
                    rows.stream().map(split::get).toList(),
                    headed,
                    weight * (headed ? HEADED : 1) * (separator == Separator.SPACES ? 1 : MARKED));
        });
    }

    /** R's header is one cell short. Between spaces, too many lines would be. */
    private static boolean heads(String line, Separator separator, int width) {
        int names = Header.names(line, separator).size();
        return names == width || (names == width - 1 && width > 2 && separator != Separator.SPACES);
    }

    private static double weight(String cell, Separator separator) {
        if (CellText.isNumber(cell)) {
            // Between spaces, 0,5 is as likely to be two whole numbers.
            return cell.contains(",") && separator == Separator.SPACES
                    ? 2
                    : cell.chars().anyMatch(c -> ".,eE".indexOf(c) >= 0) ? FRACTION : 1;
        }
        if (cell.isEmpty()
                || cell.startsWith("(")
                || cell.endsWith(")")
                || GROUPED.matcher(cell).matches()) {
            return 0;
        }
        return ANY_SEPARATOR.splitAsStream(cell).allMatch(part -> part.isEmpty() || CellText.isNumber(part))
                ? UNSPLIT * (cell.contains(".") && !cell.contains(" ") ? FRACTION : 1)
                : 0;
    }

    /** The first of those that split the most lines. */
    private static Separator withoutNumbers(List<String> lines) {
        return Stream.of(Separator.SPACES, Separator.TABS, Separator.SEMICOLONS, Separator.COMMAS, Separator.BARS)
                .max(Comparator.comparingLong(separator -> separator == Separator.SPACES
                        ? lines.size() / 2
                        : lines.stream()
                                .filter(line -> separator.split(line).size() > 1)
                                .count()))
                .orElseThrow();
    }
}
