package io.winnow.worker.solver.outputs;

import io.winnow.model.text.SolverNumbers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of one number a line, after any lines of heading, such as SU2's {@code of_grad}. */
final class GradientFile {
    /** What a spreadsheet may put around a lone cell. A comment may follow. */
    private static final Pattern CELL = Pattern.compile("(?U)[\\s\"]*+([^\\s\"]*?)[\\s\",;]*+(?:(?<!\\S)#.*+)?+");

    /** A line of digits and signs alone is no heading, even if it is no number either. */
    private static final Pattern NUMERIC = Pattern.compile("(?U)(?=.*\\d)[\\d\\s\",;.+\\-eEdD]++");

    private GradientFile() {}

    /**
     * As they are printed, finite or not.
     *
     * @param due how many there should be
     */
    static List<String> numbers(String text, String file, int due) throws BadResults {
        List<PrintedValue> headings = new ArrayList<>();
        List<String> numbers = new ArrayList<>();
        int count = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            int number = ++count;
            String line = lines.next().strip().replace('\u2212', '-');
            Matcher cell = CELL.matcher(line);
            if (cell.matches() && (cell.group(1).isEmpty() || SolverNumbers.looksLikeOne(cell.group(1)))) {
                if (!cell.group(1).isEmpty()) {
                    numbers.add(cell.group(1));
                }
            } else if (!numbers.isEmpty() || NUMERIC.matcher(line).matches()) {
                throw new PrintedValue(line, file, () -> number)
                        .fault(PrintedValue.quote(line) + " is not one number"
                                + (line.contains(",") ? " with a decimal point" : ""));
            } else {
                headings.add(new PrintedValue(line, file, () -> number));
            }
        }
        if (numbers.isEmpty()) {
            throw new BadResults(file + " has no line with one number alone");
        }
        if (numbers.size() < due && headings.size() > 1) {
            PrintedValue last = headings.get(headings.size() - 1);
            throw last.fault(PrintedValue.quote(last.text()) + " is no number, and only " + numbers.size() + " of "
                    + due + " follow it");
        }
        return numbers;
    }
}
