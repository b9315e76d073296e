package io.winnow.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has what.
 *
 * @param header null if every column is given by its number
 * @param places of the variables and outputs, under the study's names
 * @param fidelity -1 if there is no such column, as for {@code state} and {@code failure}
 * @param unused the names of the other columns
 */
record Columns(
        @Nullable Row header, Map<String, Integer> places, int fidelity, int state, int failure, List<String> unused) {
    /** How many rows of titles and notes may stand above the header. */
    static final int HEADER_WITHIN = 200;

    /** The columns that a study looks for. Each has a heading in lower case, or a number. */
    static final class Wanted {
        private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,4}");

        private final Map<String, String> required = new LinkedHashMap<>();
        private final Map<String, String> optional = new LinkedHashMap<>();
        private final String fidelity;

        Wanted(StudyDefinition study, ImportSource source) {
            Map<String, String> mapped = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            source.columns().forEach((name, column) -> mapped.put(name, heading(column)));
            Stream.concat(study.variables().stream().map(Variable::name), study.requiredOutputs().stream())
                    .forEach(name -> required.put(name, requireNonNullElse(mapped.remove(name), heading(name))));
            fidelity = requireNonNullElse(mapped.remove("fidelity"), "fidelity");
            required.putAll(mapped);
            study.fidelities().stream()
                    .flatMap(level -> level.wiring().outputs().stream())
                    .map(OutputRule::name)
                    .filter(name -> required.keySet().stream().noneMatch(name::equalsIgnoreCase))
                    .forEach(name -> optional.put(name, heading(name)));
        }

        private static boolean isNumber(String heading) {
            return NUMBER.matcher(heading).matches();
        }

        /** How many of the required columns go by name. */
        int named() {
            return (int) required.values().stream()
                    .filter(heading -> !isNumber(heading))
                    .count();
        }

        int leastWidth() {
            return Math.max(
                    required.size(),
                    required.values().stream()
                            .filter(Wanted::isNumber)
                            .mapToInt(Integer::parseInt)
                            .max()
                            .orElse(0));
        }

        int foundIn(Row row) {
            List<String> headings = headings(row);
            return (int) required.values().stream()
                    .filter(heading -> !isNumber(heading) && headings.contains(heading))
                    .count();
        }

        boolean isHeader(Row row) {
            return named() > 0 && foundIn(row) == named();
        }

        Columns locate(Grid grid) {
            if (named() == 0) {
                return under(grid, null);
            }
            Row best = grid.rows().stream()
                    .limit(HEADER_WITHIN)
                    .max(Comparator.comparingInt(this::foundIn).thenComparingInt(Row::width))
                    .orElseThrow(() -> new InvalidStudyException(grid.name(), "is empty"));
            return under(
                    grid,
                    grid.rows().stream()
                            .limit(HEADER_WITHIN)
                            .filter(this::isHeader)
                            .findFirst()
                            .orElse(best));
        }

        Columns under(Grid grid, @Nullable Row header) {
            List<String> headings = header == null ? List.of() : headings(header);
            Map<String, Integer> places = new LinkedHashMap<>();
            required.forEach((name, heading) -> {
                int place = find(grid, header, heading);
                if (place < 0) {
                    throw missing(grid, requireNonNull(header), name, heading);
                }
                if (places.containsValue(place)) {
                    throw new InvalidStudyException(
                            grid.name(),
                            "column " + (place + 1) + " cannot stand for " + name + " and for another name too");
                }
                places.put(name, place);
            });
            optional.forEach((name, heading) -> places.compute(
                    name, (key, none) -> headings.contains(heading) ? find(grid, header, heading) : null));
            int level = find(grid, header, fidelity);
            int state = Stream.of("state", "status")
                    .map(headings::indexOf)
                    .filter(place -> place >= 0 && !places.containsValue(place))
                    .findFirst()
                    .orElse(-1);
            int failure = state < 0 ? -1 : headings.lastIndexOf("failure");
            // Of Winnow's own history, every further column is an output.
            boolean own = headings.containsAll(Evaluation.COLUMNS);
            List<String> unused = new ArrayList<>();
            for (int i = 0; header != null && i < headings.size(); i++) {
                String heading = headings.get(i);
                if (places.containsValue(i)
                        || i == level
                        || heading.isEmpty()
                        || (own
                                && (Evaluation.COLUMNS.contains(heading)
                                        || i == failure
                                        || heading.equals("origin")
                                        || heading.equals("feasible")))) {
                    continue;
                }
                if (own && Report.isOutputName(header.text(i)) && places.size() < Report.MAX_OUTPUTS) {
                    places.putIfAbsent(header.text(i), i);
                } else if (i != state) {
                    unused.add(header.text(i));
                }
            }
            return new Columns(header, places, level, state, failure, unused);
        }

        boolean requires(String name) {
            return required.containsKey(name);
        }

        private static int find(Grid grid, @Nullable Row header, String heading) {
            if (isNumber(heading) || header == null) {
                return isNumber(heading) ? Integer.parseInt(heading) - 1 : -1;
            }
            List<String> headings = headings(header);
            int first = headings.indexOf(heading);
            if (first != headings.lastIndexOf(heading)) {
                throw grid.fault(
                        header,
                        "",
                        "the columns " + (first + 1) + " and " + (headings.lastIndexOf(heading) + 1)
                                + " are both called '" + heading + "'; give the number of one under 'columns'");
            }
            return first;
        }

        private static InvalidStudyException missing(Grid grid, Row header, String name, String heading) {
            List<String> cells = header.cells().stream()
                    .map(Object::toString)
                    .filter(cell -> !cell.isEmpty())
                    .limit(Report.MAX_OUTPUTS)
                    .toList();
            if (cells.stream().filter(SolverNumbers::looksLikeOne).count() * 2 > cells.size()) {
                return new InvalidStudyException(
                        grid.name(),
                        "has no header with the column '" + heading + "'; give each column's number, as in 'columns: {"
                                + name + ": 1}'");
            }
            String nearest = cells.stream()
                    .filter(cell -> heading(cell).startsWith(heading))
                    .findFirst()
                    .orElseGet(() -> Words.nearest(heading, cells));
            return grid.fault(
                    header,
                    "",
                    "has no column '" + heading + "'; if another stands for it, say so as in 'columns: {" + name
                            + ": \"" + Cells.brief(nearest) + "\"}'");
        }
    }

    private static List<String> headings(Row row) {
        return row.cells().stream().map(cell -> heading(cell.toString())).toList();
    }

    /** Dakota and NumPy start a header with a comment mark. */
    private static String heading(String cell) {
        return Row.trim(cell.startsWith("%") || cell.startsWith("#") ? cell.substring(1) : cell)
                .toLowerCase(Locale.ROOT);
    }

    /** Whether a row has this header's headings, in any order. */
    boolean repeatedBy(Row row) {
        return header != null && new HashSet<>(headings(header)).equals(new HashSet<>(headings(row)));
    }

    /** A column as a message names it. */
    String label(int place) {
        return (place + 1) + (header == null ? "" : " (" + Cells.brief(header.text(place)) + ")");
    }
}
