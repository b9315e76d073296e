package io.winnow.model.table;

import java.util.List;

/** What stands between a table's cells. {@link Shape} finds out which it is. */
public enum Separator implements Splitter {
    TABS('\t'),
    SEMICOLONS(';'),
    COMMAS(','),
    BARS('|'),
    /** Any run of spaces and tabs, so that no cell is empty unless it is quoted. */
    SPACES(' ');

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    public char mark() {
        return mark;
    }

    @Override
    public List<String> split(String line) {
        return new CellReader(line, this).next();
    }
}
