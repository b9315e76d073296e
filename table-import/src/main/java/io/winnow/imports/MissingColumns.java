package io.winnow.imports;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.table.Header;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says which columns a header lacks, with the mapping that would probably mend it. */
final class MissingColumns {
    private static final Pattern OPTUNA_PREFIX = Pattern.compile("^(?:params|values|user_attrs)_");

    /** ANSYS Workbench heads its columns P1, P2 and so on, and says in a comment what they are. */
    private static final Pattern LEGEND = Pattern.compile("(P\\d++) - (.++)");

    private final Grid grid;
    private final Row header;
    private final List<String> objectives;
    private final List<String> all;

    /** The headings that no name has taken, each with what it stands for. */
    private final Map<String, String> free = new LinkedHashMap<>();

    MissingColumns(Grid grid, Row header, Collection<Integer> taken, List<String> objectives) {
        this.grid = grid;
        this.header = header;
        this.objectives = objectives;
        all = IntStream.range(0, header.width())
                .mapToObj(header::text)
                .filter(cell -> !cell.isEmpty())
                .toList();
        IntStream.range(0, Math.min(header.width(), 10 * Report.MAX_OUTPUTS))
                .filter(i -> !taken.contains(i) && !header.text(i).isEmpty())
                .mapToObj(header::text)
                .forEach(cell -> free.put(cell, OPTUNA_PREFIX.matcher(cell).replaceFirst("")));
        grid.rows()
                .takeWhile(row -> row.number() <= header.number())
                .flatMap(row -> row.cells().stream())
                .map(cell -> LEGEND.matcher(cell.toString()))
                .filter(legend -> legend.matches())
                .forEach(legend -> {
                    free.replace(legend.group(1), legend.group(2));
                    free.replace(legend.group(), legend.group(2));
                });
        free.replaceAll((cell, meaning) -> Columns.heading(Header.withoutUnit(meaning)));
    }

    /** @param missing by the study's names, the headings that were looked for */
    InvalidStudyException fault(Map<String, String> missing) {
        Map.Entry<String, String> first = missing.entrySet().iterator().next();
        if (all.stream().filter(Cells::numeric).count() * 2 > all.size()) {
            return new InvalidStudyException(
                    grid.name(),
                    "has no header with the column '" + first.getValue()
                            + "'; give each column's number, as in 'columns: {" + first.getKey() + ": 1}'");
        }
        Map<String, String> suggested = new LinkedHashMap<>();
        suggest(missing, suggested, this::meaning);
        suggest(
                missing,
                suggested,
                heading -> Words.near(heading, new ArrayList<>(free.values())).flatMap(this::meaning));
        // Optuna calls one objective value, and several values_0, values_1 and so on.
        if (all.stream().anyMatch(cell -> cell.startsWith("params_"))) {
            for (String objective :
                    objectives.stream().filter(missing::containsKey).toList()) {
                meaning(objectives.size() == 1 ? "value" : String.valueOf(objectives.indexOf(objective)))
                        .ifPresent(cell -> suggested.putIfAbsent(objective, cell));
            }
        }
        String mapping = missing.keySet().stream()
                .filter(suggested::containsKey)
                .map(name -> name + ": \"" + Report.line(suggested.getOrDefault(name, "")) + "\"")
                .collect(Collectors.joining(", "));
        return grid.fault(
                header,
                "",
                "has no column "
                        + Words.list(missing.values().stream()
                                .map(heading -> "'" + heading + "'")
                                .toList())
                        + (suggested.size() == missing.size()
                                ? ""
                                : "; its columns are "
                                        + Words.list(
                                                all.stream().map(Cells::brief).toList()))
                        + "; if another stands for it, say so "
                        + (mapping.isEmpty() ? "under 'columns'" : "as in 'columns: {" + mapping + "}'"));
    }

    private void suggest(
            Map<String, String> missing, Map<String, String> suggested, Function<String, Optional<String>> choice) {
        missing.forEach((name, heading) -> {
            if (!suggested.containsKey(name)) {
                choice.apply(heading).ifPresent(cell -> {
                    suggested.put(name, cell);
                    free.remove(cell);
                });
            }
        });
    }

    private Optional<String> meaning(String heading) {
        return free.entrySet().stream()
                .filter(entry -> entry.getValue().equals(heading))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
