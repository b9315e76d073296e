package io.winnow.imports;

import io.winnow.model.history.Evaluation;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns that Winnow writes after the variables and outputs of a history. One whose name was taken has underscores
 * added, so they are known by their place: from {@code failure} and {@code origin} on.
 *
 * @param places of them all
 * @param failure -1 if there is no such column, as for the next
 * @param amended whether its study was amended, and so may have runs outside its own ranges
 */
record HistoryColumns(Set<Integer> places, int failure, int excluded, boolean amended) {
    static final HistoryColumns NONE = new HistoryColumns(Set.of(), -1, -1, false);

    private static final Pattern OWN = Pattern.compile("(failure|origin|feasible|excluded|revision|front)_*");

    static boolean isHistory(List<String> headings) {
        return headings.containsAll(Evaluation.COLUMNS);
    }

    static HistoryColumns among(List<String> headings) {
        int start = IntStream.range(1, headings.size())
                .filter(i -> is("failure", headings.get(i - 1)) && is("origin", headings.get(i)))
                .map(i -> i - 1)
                .max()
                .orElse(-1);
        if (start < 0 || !isHistory(headings)) {
            return NONE;
        }
        Set<Integer> places = IntStream.range(start, headings.size())
                .filter(i -> OWN.matcher(headings.get(i)).matches())
                .boxed()
                .collect(Collectors.toSet());
        return new HistoryColumns(
                places, start, find("excluded", headings, places), find("revision", headings, places) >= 0);
    }

    /** Of a history whose columns have been moved or cut: those that the study does not take for its own. */
    static HistoryColumns byName(List<String> headings, Set<Integer> taken) {
        Set<Integer> places = IntStream.range(0, headings.size())
                .filter(i -> !taken.contains(i) && OWN.matcher(headings.get(i)).matches())
                .boxed()
                .collect(Collectors.toSet());
        return new HistoryColumns(
                places,
                find("failure", headings, places),
                find("excluded", headings, places),
                find("revision", headings, places) >= 0);
    }

    private static int find(String name, List<String> headings, Set<Integer> places) {
        return places.stream().filter(place -> is(name, headings.get(place))).reduce(-1, Math::max);
    }

    private static boolean is(String name, String heading) {
        return heading.matches(name + "_*");
    }

    /** The header with these columns blank, so that no variable or output is looked for in them. */
    Row hiddenIn(Row header) {
        return new Row(
                header.number(),
                IntStream.range(0, header.cells().size())
                        .mapToObj(i -> places.contains(i) ? "" : header.cell(i))
                        .toList());
    }
}
