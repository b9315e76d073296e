package io.winnow.model.table;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads text row by row. A cell may be quoted as RFC 4180 says, or with R's backslash before an inner quotation mark.
 * Only between marks other than spaces may a quoted cell span lines.
 */
public final class CellReader {
    /** No number, name or label is nearly so long, so a longer cell loses nothing by being cut. */
    private static final int LONGEST_CELL = 1 << 20;

    private static final int USUAL_WIDTH = 1 << 16;

    private final CharSequence text;
    private final char mark;
    private final boolean spaces;
    private int at;
    private int lineEnd;
    private boolean unclosed;
    private int width;

    /** @param text with LF for every line end */
    public CellReader(CharSequence text, Separator separator) {
        this.text = text;
        this.mark = separator.mark();
        this.spaces = separator == Separator.SPACES;
    }

    public boolean hasNext() {
        return at < text.length();
    }

    /** Where the next row starts in the text. */
    public int position() {
        return Math.min(at, text.length());
    }

    /** Whether a cell of the last row opened a quote and never closed it. It was then taken as it stands. */
    public boolean unclosed() {
        return unclosed;
    }

    /** How many cells the last row had. */
    public int width() {
        return width;
    }

    public List<String> next() {
        return read(Integer.MAX_VALUE);
    }

    /** No cells if the row has more than so many. A long row is counted first, so that it then takes no memory. */
    public List<String> next(int most) {
        int start = at;
        List<String> cells = read(Math.min(most, USUAL_WIDTH));
        if (width > most) {
            return List.of();
        }
        if (width > cells.size()) {
            at = start;
            return read(most);
        }
        return cells;
    }

    private List<String> read(int most) {
        List<String> cells = new ArrayList<>();
        width = 0;
        unclosed = false;
        lineEnd = endOfLine(at);
        while (at <= lineEnd) {
            while (at < lineEnd && isPadding(text.charAt(at))) {
                at++;
            }
            if (at < lineEnd || !spaces) {
                String cell = cell();
                if (width++ < most) {
                    cells.add(cell);
                }
            }
            at++;
        }
        return cells;
    }

    private String cell() {
        char first = at < lineEnd ? text.charAt(at) : ' ';
        if (first != '"' && !(spaces && first == '\'')) {
            return CellText.trim(upToSeparator());
        }
        int close = closing(first, false);
        boolean backslashes = (!endsCell(close) || text.charAt(close - 1) == '\\') && endsCell(closing(first, true));
        close = backslashes ? closing(first, true) : close;
        if (!endsCell(close) && (close < 0 || close > lineEnd || first == '\'')) {
            unclosed |= !spaces;
            return CellText.trim(upToSeparator());
        }
        String quote = String.valueOf(first);
        String inner = cut(text, at + 1, close, LONGEST_CELL).replace((backslashes ? "\\" : quote) + quote, quote);
        at = close + 1;
        lineEnd = close < lineEnd ? lineEnd : endOfLine(at);
        String cell = inner + upToSeparator();
        return cell.indexOf('\n') >= 0 && cell.indexOf(mark) >= 0 ? cell : CellText.trim(cell);
    }

    /** The place of the quotation mark that closes the one at hand, or -1. */
    private int closing(char quote, boolean backslashes) {
        int end = spaces ? lineEnd : text.length();
        for (int i = at + 1; i < end; i++) {
            char c = text.charAt(i);
            if (c == (backslashes ? '\\' : quote) && i + 1 < end && text.charAt(i + 1) == quote) {
                i++;
            } else if (c == quote) {
                return i;
            }
        }
        return -1;
    }

    private boolean endsCell(int close) {
        int i = close + 1;
        while (!spaces && i < text.length() && isPadding(text.charAt(i))) {
            i++;
        }
        return close >= 0 && (i == text.length() || text.charAt(i) == '\n' || separates(text.charAt(i)));
    }

    private String upToSeparator() {
        int start = at;
        while (at < lineEnd && !separates(text.charAt(at))) {
            at++;
        }
        return cut(text, start, at, LONGEST_CELL);
    }

    /** A part of a text. One that is too long ends in dots, so that it cannot pass for a number. */
    public static String cut(CharSequence text, int start, int end, int longest) {
        return end - start > longest
                ? text.subSequence(start, start + longest) + "..."
                : text.subSequence(start, end).toString();
    }

    private boolean separates(char c) {
        return c == mark || (spaces && c == '\t');
    }

    private boolean isPadding(char c) {
        return c == ' ' || (c == '\t' && mark != '\t');
    }

    private int endOfLine(int from) {
        int end = Math.min(from, text.length());
        while (end < text.length() && text.charAt(end) != '\n') {
            end++;
        }
        return end;
    }
}
