package io.winnow.model.table;

import java.util.List;

/** A way to split a table's line into cells. */
public sealed interface Splitter permits Separator, Alignment {
    /** The cells, without their padding and quotes. */
    List<String> split(String line);
}
