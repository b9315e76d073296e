package io.winnow.imports;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of a table.
 *
 * @param number as an editor or a spreadsheet shows it
 * @param cells each a String, or a Double where a workbook holds a number
 */
record Row(long number, List<Object> cells) {
    private static final Pattern PADDING =
            Pattern.compile("^[\\s\\p{Z}\\uFEFF\\u200B]++|(?<![\\s\\p{Z}\\u200B])[\\s\\p{Z}\\u200B]++$");

    static String trim(String text) {
        return text.isEmpty() || (isPlain(text.charAt(0)) && isPlain(text.charAt(text.length() - 1)))
                ? text
                : PADDING.matcher(text).replaceAll("");
    }

    private static boolean isPlain(char c) {
        return c > ' ' && c < 127;
    }

    Object cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    String text(int column) {
        return cell(column).toString();
    }

    /** Up to its last cell that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
