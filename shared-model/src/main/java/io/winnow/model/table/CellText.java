package io.winnow.model.table;

import io.winnow.model.text.SolverNumbers;
import java.util.List;
import java.util.regex.Pattern;

/** What kind of thing a cell or a line holds. */
public final class CellText {
    private static final Pattern PADDING =
            Pattern.compile("^[\\s\\p{Z}\\uFEFF\\u200B]++|(?<![\\s\\p{Z}\\u200B])[\\s\\p{Z}\\u200B]++$");
    private static final Pattern COMMENT = Pattern.compile("\\s*+(?:%|#(?!\\d++[\\s,;|]|[A-Z][A-Z/0]++[!?]?[\\s,;|]))");
    private static final Pattern RULE = Pattern.compile("(?=[\\s|+:=-]++$).*(?:--|==).*");
    private static final Pattern PART = Pattern.compile("[^\\s()]++");

    private CellText() {}

    public static String trim(String text) {
        return text.isEmpty() || (isPlain(text.charAt(0)) && isPlain(text.charAt(text.length() - 1)))
                ? text
                : PADDING.matcher(text).replaceAll("");
    }

    private static boolean isPlain(char c) {
        return c > ' ' && c < 127;
    }

    /** Under either decimal mark, finite or not. */
    public static boolean isNumber(String cell) {
        return !cell.endsWith(",")
                && SolverNumbers.looksLikeOne(cell.replace(',', '.').replace('\u2212', '-'));
    }

    /** A row's number such as #8, or a spreadsheet's error, starts no comment. */
    public static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    /** Whether it is drawn with dashes, as under the header of a table in Markdown. */
    public static boolean isRule(String line) {
        return RULE.matcher(line).matches();
    }

    /** The words of a cell, less the brackets that OpenFOAM puts around a vector. */
    public static List<String> parts(String cell) {
        return PART.matcher(cell).results().map(part -> part.group()).toList();
    }

    /** Whether it is several numbers with spaces between them. */
    public static boolean isVector(String cell) {
        List<String> parts = parts(cell);
        return parts.size() > 1 && parts.stream().allMatch(CellText::isNumber);
    }
}
