package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.study.ComputedList;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.text.Scratch;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's rows, less the empty ones. They are read back one at a time, as often as they are needed. */
final class Grid {
    static final int MAX_ROWS = 200_000;
    static final int MAX_CELLS = 8_000_000;
    /** A row has to be in memory whole. A wider one would leave no cells for a second row as wide. */
    static final int MAX_WIDTH = MAX_CELLS / 2;

    /** In place of a text's length. */
    private static final int NUMBER = -1;

    enum Kind {
        WORKBOOK,
        SEMICOLONS,
        DELIMITED,
        SPACES
    }

    private final String name;
    private final Kind kind;
    private final Scratch store;
    private final List<Long> topPositions = new ArrayList<>();
    private int size;

    /**
     * @param name of its file, and in a workbook of its sheet
     * @param store empty, and open for as long as the grid is used
     */
    Grid(String name, Iterator<Row> given, Kind kind, Scratch store) throws IOException {
        this.name = name;
        this.kind = kind;
        this.store = store;
        DataOutputStream out = new DataOutputStream(store.output());
        long cells = 0;
        while (given.hasNext()) {
            Row row = given.next();
            cells += row.cells().size();
            if (row.width() > 0) {
                if (size++ < Columns.HEADER_WITHIN) {
                    topPositions.add(store.size());
                }
                write(row, out);
            }
            if (size > MAX_ROWS + Columns.HEADER_WITHIN || cells > MAX_CELLS) {
                throw tooLarge(name);
            }
        }
    }

    static InvalidStudyException tooLarge(String name) {
        return new InvalidStudyException(
                name, "a table may hold at most " + MAX_ROWS + " rows and " + MAX_CELLS + " cells");
    }

    private static void write(Row row, DataOutputStream out) throws IOException {
        out.writeLong(row.number());
        out.writeInt(row.cells().size());
        for (Object cell : row.cells()) {
            if (cell instanceof Double number) {
                out.writeInt(NUMBER);
                out.writeDouble(number);
            } else {
                byte[] text = cell.toString().getBytes(UTF_8);
                out.writeInt(text.length);
                out.write(text);
            }
        }
    }

    private static Row read(DataInputStream in) {
        try {
            long number = in.readLong();
            Object[] cells = new Object[in.readInt()];
            for (int i = 0; i < cells.length; i++) {
                int length = in.readInt();
                if (length == NUMBER) {
                    cells[i] = in.readDouble();
                } else {
                    byte[] text = new byte[length];
                    in.readFully(text);
                    cells[i] = new String(text, UTF_8);
                }
            }
            return new Row(number, Arrays.asList(cells));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String name() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    Stream<Row> rows() {
        DataInputStream in = new DataInputStream(store.from(0));
        return IntStream.range(0, size).mapToObj(place -> read(in));
    }

    /** The rows among which the header must be. */
    List<Row> top() {
        return ComputedList.of(topPositions, position -> read(new DataInputStream(store.from(position))));
    }

    InvalidStudyException fault(Row row, String column, String message) {
        return new InvalidStudyException(
                name + ", row " + row.number() + (column.isEmpty() ? "" : ", column " + column), message);
    }
}
