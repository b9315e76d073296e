package io.winnow.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table with the numeric columns chord, twist and loss among others, written as one of several tools would. */
final class RandomTable {
    static final List<String> NAMES = List.of("chord", "twist", "loss");

    private static final List<String> TEXTS = List.of(
            "ok",
            "DP 0",
            "two words",
            "2026-01-05 10:00",
            "0 days 00:00:01.5",
            "a,b",
            "a, b, c",
            "x;y",
            "x; 2; y",
            "p|q",
            "say \"hi\"",
            "5\" pipe",
            "it's",
            "run 3 of 12",
            "Mach 0.8",
            "1,2,3",
            "3;4",
            "7 8",
            "tab\there",
            "loss",
            "v1.2",
            "");
    private static final List<String> HEADINGS =
            List.of("note", "Case name", "time [s]", "Pressure loss", "mass (kg)", "a, b", "x;y", "finished");

    final String text;
    final boolean headed;

    /** Whether its text is quoted wherever it must be, so that the table has one reading. */
    final boolean wellFormed;

    /** For each row, the values under {@link #NAMES}. */
    final List<List<Double>> values = new ArrayList<>();

    private final Random random;
    private final char separator;
    private final boolean quoteAll;
    private final boolean backslashes;
    private final boolean decimalCommas;
    private final boolean index;
    private final List<String> headings = new ArrayList<>();
    private final List<String> own = new ArrayList<>();

    RandomTable(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        separator = "\t,;| ".charAt(random.nextInt(5));
        headed = random.nextInt(3) > 0;
        index = random.nextBoolean();
        quoteAll = random.nextInt(4) == 0;
        backslashes = quoteAll && separator != ',' && random.nextBoolean();
        decimalCommas = (separator == ';' || separator == '\t') && random.nextInt(3) == 0;
        wellFormed = separator != ' ' || quoteAll || !headed || random.nextInt(3) > 0;
        NAMES.forEach(name -> own.add(name + pick(List.of("", "", " [mm]", " (deg)", " [kg m^-3]"))));
        List<String> others = new ArrayList<>(HEADINGS);
        Collections.shuffle(others, random);
        headings.addAll(own);
        headings.addAll(others.subList(0, random.nextInt(4)));
        Collections.shuffle(headings, random);
        text = write();
    }

    private String write() {
        List<List<String>> lines = new ArrayList<>();
        if (headed) {
            List<String> header =
                    new ArrayList<>(headings.stream().map(this::quoted).toList());
            // R leaves the heading of its row names out, and pandas leaves it blank.
            if (index && !(quoteAll && random.nextBoolean())) {
                header.add(0, quoted(separator == ' ' ? "id" : ""));
            }
            lines.add(header);
        }
        // Each further column holds numbers, one text throughout, or any texts.
        List<Integer> kinds =
                headings.stream().map(heading -> random.nextInt(3)).toList();
        String same = pick(TEXTS);
        boolean whole = random.nextInt(5) == 0;
        int rows = 1 + random.nextInt(6);
        for (int row = 0; row < rows; row++) {
            List<Double> numbers = List.of(row + number(whole) / 100, number(whole), number(whole));
            values.add(numbers);
            List<String> cells = new ArrayList<>(index ? List.of(quoted(Integer.toString(row + 1))) : List.of());
            for (int i = 0; i < headings.size(); i++) {
                int name = own.indexOf(headings.get(i));
                cells.add(
                        name >= 0 || kinds.get(i) == 0
                                ? printed(name >= 0 ? numbers.get(name) : number(false))
                                : text(kinds.get(i) == 1 ? same : pick(TEXTS), cells.isEmpty()));
            }
            lines.add(cells);
        }
        return (random.nextInt(5) == 0 ? "# Runs of March, 2026; by hand\n" : "")
                + lines.stream()
                        .map(cells -> String.join(String.valueOf(separator), cells) + "\n")
                        .collect(Collectors.joining());
    }

    private double number(boolean whole) {
        return whole ? random.nextInt(90) : (random.nextInt(9000) - 1000) / 100.0;
    }

    private String printed(double value) {
        String plain =
                value == Math.rint(value) ? Long.toString((long) value) : String.format(Locale.ROOT, "%.4f", value);
        return decimalCommas ? plain.replace('.', ',') : plain;
    }

    private String quoted(String cell) {
        boolean needed = cell.indexOf(separator) >= 0
                || (separator == ' ' && (cell.isEmpty() || cell.contains("\t")))
                || (cell.contains("\"") && separator != '\t');
        return quoteAll || needed ? "\"" + cell.replace("\"", backslashes ? "\\\"" : "\"\"") + "\"" : cell;
    }

    /** With no header, a separator that starts every line is an indent or a frame. */
    private String text(String cell, boolean first) {
        return cell.isEmpty() && (!wellFormed || (first && !headed)) ? "-" : wellFormed ? quoted(cell) : cell;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The heading of one of {@link #NAMES}, or its column's number if the table has no header. */
    String column(int name) {
        return headed ? own.get(name) : Integer.toString(headings.indexOf(own.get(name)) + (index ? 2 : 1));
    }

    String mapping() {
        return IntStream.range(0, NAMES.size())
                .mapToObj(name -> NAMES.get(name) + ": '" + column(name) + "'")
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
