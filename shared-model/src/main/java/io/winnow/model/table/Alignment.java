package io.winnow.model.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns that are told apart by their place in the line, as pandas and R print them. Their cells and headings may hold
 * spaces, or be blank.
 */
final class Alignment implements Splitter {
    /** The characters from start up to end. */
    private record Span(int start, int end) {
        String of(String line) {
            return line.substring(Math.min(start, line.length()), Math.min(end, line.length()));
        }

        boolean blankIn(List<String> lines) {
            return lines.stream().allMatch(line -> of(line).isBlank());
        }

        /** Whether the text of every line starts at this span's start, or else ends at its end. */
        boolean flushIn(List<String> lines) {
            return IntStream.of(start, end - 1)
                    .anyMatch(edge -> lines.stream().allMatch(line -> of(line).isBlank() || filled(line, edge)));
        }
    }

    private final List<Span> spans;

    private Alignment(List<Span> spans) {
        this.spans = spans;
    }

    /** Empty unless the lines are padded into columns, and splitting them at every space would give other ones. */
    static Optional<Alignment> of(String header, List<String> rows) {
        List<String> all = Stream.concat(Stream.of(header), rows.stream()).toList();
        if (Header.isMarked(header)
                || all.stream().anyMatch(line -> line.contains("\t") || line.startsWith("\""))
                || all.stream().noneMatch(line -> line.contains("  "))) {
            return Optional.empty();
        }
        List<Span> spans = joined(between(all), header, rows);
        boolean differs = false;
        for (Span span : spans) {
            int words = Separator.SPACES.split(span.of(header)).size();
            for (String row : rows) {
                String cell = span.of(row).strip();
                if (CellText.isVector(cell) || (words == 0 && !span.equals(spans.get(0)) && CellText.isNumber(cell))) {
                    return Optional.empty();
                }
                differs |= Separator.SPACES.split(cell).size() != words;
            }
            if (!span.flushIn(all)) {
                return Optional.empty();
            }
        }
        return differs && spans.size() > 1 ? Optional.of(new Alignment(spans)) : Optional.empty();
    }

    /** What lies between the places at which all lines are blank. */
    private static List<Span> between(List<String> lines) {
        BitSet filled = new BitSet();
        for (String line : lines) {
            IntStream.range(0, line.length()).filter(i -> filled(line, i)).forEach(filled::set);
        }
        List<Span> spans = new ArrayList<>();
        for (int i = filled.nextSetBit(0); i >= 0; i = filled.nextSetBit(filled.nextClearBit(i))) {
            spans.add(new Span(i, filled.nextClearBit(i)));
        }
        return spans;
    }

    /** A word with no cells under it, or cells with no heading, belong to the column that is one space away. */
    private static List<Span> joined(List<Span> spans, String header, List<String> rows) {
        boolean flushRight = rows.stream()
                .allMatch(row ->
                        row.stripTrailing().length() == header.stripTrailing().length());
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            boolean index =
                    i == 0 && rows.stream().allMatch(row -> span.of(row).strip().matches("\\d*"));
            boolean stray = span.blankIn(rows) || (span.of(header).isBlank() && !index);
            boolean left = i > 0 && spans.get(i - 1).end() + 1 == span.start();
            boolean right =
                    i + 1 < spans.size() && span.end() + 1 == spans.get(i + 1).start();
            if (stray && (left || right)) {
                int first = right && (flushRight || !left) ? i : i - 1;
                spans.set(
                        first,
                        new Span(
                                spans.get(first).start(),
                                spans.remove(first + 1).end()));
                i = first - 1;
            }
        }
        return spans;
    }

    private static boolean filled(String line, int place) {
        return place < line.length() && line.charAt(place) != ' ';
    }

    /** A later row may have longer cells than the first ones. A line that bridges two columns is one cell. */
    @Override
    public List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int i = 1; i < spans.size(); i++) {
            int end = spans.get(i - 1).end();
            while (filled(line, end)) {
                end++;
            }
            if (end >= spans.get(i).start()) {
                return List.of(line.strip());
            }
            cells.add(CellText.trim(new Span(start, end).of(line)));
            start = end;
        }
        cells.add(CellText.trim(new Span(start, line.length()).of(line)));
        return cells;
    }
}
