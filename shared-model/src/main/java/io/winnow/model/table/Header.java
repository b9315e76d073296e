package io.winnow.model.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's headings, each at the place of its cells.
 *
 * @param splitter for the rows under it
 * @param rowNames whether the rows start with a cell for which the line has no heading
 */
public record Header(List<String> names, Splitter splitter, boolean rowNames) {
    /** Dakota, NumPy and OpenFOAM write a header as a comment, and Tecplot as an assignment. */
    private static final Pattern MARK = Pattern.compile("(?i)^ *+(?:[#%]++|variables\\s*+=)");

    private static final Pattern UNIT = Pattern.compile("\\s*+(?:\\[[^\\[\\]]*+]|(?<=\\s)\\([^()]*+\\))$");
    private static final Pattern UNIT_WORD = Pattern.compile("\\[.*|\\([^\\s()]++\\)");

    /** A first heading under which 1, 2, 3 are the column's own values. */
    private static final Pattern COUNTER = Pattern.compile(
            "(?i).*(?:iter|step|cycle|index|number).*|(?:.*[ _])?(?:time|eval|trial|case|run|i|it|t|n|id|no|nr)\\.?");

    public static boolean isMarked(String line) {
        return MARK.matcher(line).lookingAt();
    }

    /** "chord" of "chord [mm]" or "chord (mm)". */
    public static String withoutUnit(String heading) {
        return UNIT.matcher(heading).replaceFirst("");
    }

    /** A line's headings as they stand. Between spaces, a unit belongs to the word before it. */
    public static List<String> names(String line, Separator separator) {
        List<String> names = new ArrayList<>();
        boolean open = false;
        for (String word : separator.split(MARK.matcher(line).replaceFirst(""))) {
            if (separator == Separator.SPACES
                    && !names.isEmpty()
                    && (open || UNIT_WORD.matcher(word).matches())) {
                names.set(names.size() - 1, names.get(names.size() - 1) + " " + word);
                open = (open || word.startsWith("[")) && !word.contains("]");
            } else {
                names.add(word);
            }
        }
        return names;
    }

    /**
     * Fits a line to the rows below it. If it fits in no way, its names are returned as they stand, and are more or
     * fewer than the rows' cells.
     *
     * @param below the next lines, of any kind
     */
    public static Header over(String line, List<String> below, Separator separator) {
        List<String> names = names(line, separator);
        List<String> lines = below.stream()
                .filter(row -> !CellText.isComment(row) && !row.equals(line))
                .filter(row -> separator.split(row).stream().anyMatch(CellText::isNumber))
                .toList();
        if (lines.isEmpty()) {
            return new Header(names, separator, false);
        }
        Optional<Alignment> aligned = separator == Separator.SPACES ? Alignment.of(line, lines) : Optional.empty();
        if (aligned.isPresent()) {
            return new Header(aligned.get().split(line), aligned.get(), false);
        }
        List<List<String>> rows = lines.stream().map(separator::split).toList();
        int width = rows.get(0).size();
        if (names.size() == width - 1 && !isMarked(line) && startWithNames(line, names, lines, rows, separator)) {
            return new Header(Stream.concat(Stream.of(""), names.stream()).toList(), separator, true);
        }
        if (names.size() == width - 1
                && rows.stream().allMatch(row -> row.get(0).isEmpty())) {
            return new Header(Stream.concat(Stream.of(""), names.stream()).toList(), separator, false);
        }
        if (names.size() == width + 1 && isMarked(line) && names.get(0).isEmpty()) {
            return new Header(names.subList(1, names.size()), separator, false);
        }
        // A solver may print its header in another way than its rows.
        Stream<List<String>> others = Stream.of(Separator.TABS, Separator.COMMAS)
                .filter(other -> names.size() == 1 || separator == Separator.SPACES)
                .map(other -> names(line, other));
        Stream<List<String>> words = Stream.of(names(line, Separator.SPACES)).filter(all -> names.size() == 1);
        return new Header(
                Stream.concat(Stream.of(names), Stream.concat(others, words))
                        .filter(way -> way.size() == width && !way.get(0).endsWith(","))
                        .findFirst()
                        .orElse(names),
                separator,
                false);
    }

    /** R's write.table gives its row names no heading. Any other header that is one short may lack another. */
    private static boolean startWithNames(
            String header, List<String> names, List<String> lines, List<List<String>> rows, Separator separator) {
        if (names.isEmpty()
                || rows.stream().anyMatch(row -> row.size() != names.size() + 1)
                || rows.stream().map(row -> row.get(0)).distinct().count() < rows.size()) {
            return false;
        }
        boolean counted =
                IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).get(0).equals(Integer.toString(i + 1)));
        boolean trailingSeparator = lines.stream().allMatch(line -> line.endsWith(String.valueOf(separator.mark())))
                && separator != Separator.SPACES;
        if (header.startsWith("\"") && lines.stream().allMatch(line -> line.startsWith("\""))) {
            return !trailingSeparator
                    || (counted && !COUNTER.matcher(withoutUnit(names.get(0))).matches());
        }
        boolean decimalCommas = separator == Separator.COMMAS && lines.stream().noneMatch(line -> line.contains("."));
        boolean textCutInTwo = separator == Separator.SPACES
                && rows.stream().flatMap(row -> row.stream().skip(1)).anyMatch(cell -> cell.contains(":"));
        return counted
                && !trailingSeparator
                && !decimalCommas
                && !textCutInTwo
                && rows.size() > 1
                && !COUNTER.matcher(withoutUnit(names.get(0))).matches();
    }
}
