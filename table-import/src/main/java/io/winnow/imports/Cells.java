package io.winnow.imports;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.ImportSource;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Report;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's cells as numbers. The decimal mark is one for the whole table, and is never guessed from 1,234. */
final class Cells {
    private static final int MAX_QUOTED = 40;

    /** A whole number with its thousands set off, or a fraction with three decimals. */
    private static final Pattern EITHER = Pattern.compile("[+\\-\\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile(
            "([+\\-\\u2212]?[1-9]\\d{0,2}([.,'\\u2019\\p{Zs}])\\d{3}(?:\\2\\d{3}){0,9})(?:(?!\\2)([.,])(\\d++))?");

    private static final Pattern NOT_RUN = Pattern.compile("(?i)n/a|n\\.a\\.|not[ _-]run");
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)|[-?\\u2013\\u2014]++|na|<na>|null|none|fail(ed|ure)?|error|crash(ed)?|diverged|time-?out|#.*");

    private final Grid grid;
    private final boolean given;
    private char mark;
    private String evidence = "";
    private boolean commas;
    private boolean points;

    Cells(Grid grid, ImportSource.@Nullable Decimal decimal) {
        this.grid = grid;
        this.given = decimal != null;
        this.mark = decimal == null ? 0 : decimal == ImportSource.Decimal.POINT ? '.' : ',';
    }

    static String brief(String text) {
        return Report.line(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text);
    }

    /** Whether it says that the run was not made, as Dakota does for a level that it left out. */
    static boolean notRun(String text) {
        return NOT_RUN.matcher(text).matches();
    }

    /** Whether it is blank, NaN, or another mark for a value that is missing. */
    static boolean noValue(String text) {
        return notRun(text)
                || NO_VALUE.matcher(text).matches()
                || (SolverNumbers.looksLikeOne(text)
                        && SolverNumbers.parse(text).isEmpty());
    }

    /** Whether it could be a number under some decimal mark. */
    static boolean numeric(Object cell) {
        return cell instanceof Double
                || SolverNumbers.looksLikeOne(cell.toString().replace(',', '.').replace('\u2212', '-'))
                || GROUPED.matcher(cell.toString()).matches();
    }

    /** Takes note of a cell. All are seen before any is read. */
    void see(Row row, int column) {
        if (mark != 0 || !(row.cell(column) instanceof String text) || !numeric(text)) {
            return;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (EITHER.matcher(text).matches()) {
            commas |= text.contains(",");
            points |= text.contains(".");
        } else if (grouped.matches()) {
            mark = grouped.group(3) != null
                    ? grouped.group(3).charAt(0)
                    : grouped.group(2).equals(".") ? ',' : grouped.group(2).equals(",") ? '.' : 0;
        } else {
            mark = text.contains(",") ? ',' : text.contains(".") ? '.' : 0;
        }
        evidence = mark == 0 ? "" : "row " + row.number() + " has '" + brief(text) + "'";
    }

    /** Empty if it is no finite number. */
    OptionalDouble read(Row row, int column, Columns columns) {
        if (row.cell(column) instanceof Double number) {
            return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
        }
        String text = row.text(column);
        // Semicolons are what a spreadsheet separates with when it needs the comma for decimals.
        char decimal = mark != 0 ? mark : commas && !points && grid.kind() == Grid.Kind.SEMICOLONS ? ',' : '.';
        char other = decimal == '.' ? ',' : '.';
        OptionalDouble plain =
                text.indexOf(other) < 0 ? SolverNumbers.parse(text.replace(',', '.')) : OptionalDouble.empty();
        boolean undecided = mark == 0
                && decimal == '.'
                && grid.kind() == Grid.Kind.SEMICOLONS
                && EITHER.matcher(text).matches();
        if ((plain.isPresent() && !undecided) || !numeric(text)) {
            return plain;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (EITHER.matcher(text).matches() && !given) {
            throw grid.fault(
                    row,
                    columns.label(column),
                    "'" + text + "' may be a fraction or a whole number of thousands; set 'decimal' to point or comma");
        }
        if (grouped.matches()
                && grouped.group(2).charAt(0) != decimal
                && (grouped.group(3) == null || grouped.group(3).charAt(0) == decimal)) {
            return SolverNumbers.parse(
                    grouped.group(1).replace(grouped.group(2), "") + "." + requireNonNullElse(grouped.group(4), "0"));
        }
        if (text.indexOf(other) >= 0 && !text.contains("#")) {
            throw grid.fault(
                    row,
                    columns.label(column),
                    "'" + brief(text) + "' has another decimal mark than the table: "
                            + (given ? "'decimal' says otherwise" : evidence));
        }
        return OptionalDouble.empty();
    }
}
