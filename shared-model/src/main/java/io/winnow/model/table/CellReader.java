package io.winnow.model.table;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads text row by row. A cell may be quoted as RFC 4180 says, or with R's backslash before an inner quotation mark.
 * Only between marks other than spaces may a quoted cell span lines.
 */
public final class CellReader {
    private final String text;
    private final char mark;
    private final boolean spaces;
    private int at;
    private int lineEnd;
    private boolean unclosed;

    /** @param text with LF for every line end */
    public CellReader(String text, Separator separator) {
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

    public List<String> next() {
        List<String> cells = new ArrayList<>();
        unclosed = false;
        lineEnd = endOfLine(at);
        while (at <= lineEnd) {
            while (at < lineEnd && isPadding(text.charAt(at))) {
                at++;
            }
            if (at < lineEnd || !spaces) {
                cells.add(cell());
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
        String inner = text.substring(at + 1, close).replace((backslashes ? "\\" : quote) + quote, quote);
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
        return text.substring(start, at);
    }

    private boolean separates(char c) {
        return c == mark || (spaces && c == '\t');
    }

    private boolean isPadding(char c) {
        return c == ' ' || (c == '\t' && mark != '\t');
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
