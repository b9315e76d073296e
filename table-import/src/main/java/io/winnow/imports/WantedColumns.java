package io.winnow.imports;

import static io.winnow.imports.Columns.heading;
import static io.winnow.imports.Columns.headings;
import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.Objective;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.table.Header;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a study looks for. Each has a heading in lower case, or a number. */
final class WantedColumns {
    private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,4}");
    private static final Pattern STATE_OF_RUN =
            Pattern.compile("(trial|run|job|case|eval(uation)?|solver|sim(ulation)?)[ _.-]?(state|status)");

    private final Map<String, String> required = new LinkedHashMap<>();
    private final Map<String, String> optional = new LinkedHashMap<>();
    private final Set<String> constants = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> mapped = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> objectives;
    private final List<String> derived;
    private final SlopeColumns slopeColumns;
    private final @Nullable String fidelity;
    private final @Nullable String state;

    WantedColumns(StudyDefinition study, ImportSource source) {
        source.columns().forEach((name, column) -> mapped.put(name, heading(column)));
        fidelity = mapped.remove("fidelity");
        state = mapped.remove("state");
        objectives = study.objectives().stream().map(Objective::name).toList();
        derived = study.fidelities().stream()
                .flatMap(level -> level.wiring().outputs().stream())
                .filter(OutputRule::derived)
                .map(OutputRule::name)
                .toList();
        slopeColumns = new SlopeColumns(study);
        List<String> variables = study.variables().stream().map(Variable::name).toList();
        List<ResultRules> rules = study.fidelities().stream()
                .map(level -> new ResultRules(level, study.requiredOutputs()))
                .toList();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        study.variables().forEach(variable -> want(variable.name(), !variable.held(), seen));
        // A table needs no column for an output that all its rows may lack.
        List<Fidelity> possible =
                source.fidelity() == null ? study.fidelities() : List.of(study.fidelity(source.fidelity()));
        for (String name : study.requiredOutputs()) {
            want(
                    name,
                    possible.stream().allMatch(level -> level.gives(name))
                            && rules.stream().noneMatch(rule -> rule.isDerived(name)),
                    seen);
        }
        mapped.keySet().forEach(name -> want(name, true, seen));
        for (Fidelity level : study.fidelities()) {
            level.wiring().outputs().stream().map(OutputRule::name).forEach(name -> want(name, false, seen));
            constants.addAll(level.wiring().constants().keySet());
        }
        rules.forEach(rule -> rule.used(variables).forEach(name -> want(name, false, seen)));
    }

    private void want(String name, boolean needed, Set<String> seen) {
        if (seen.add(name)) {
            (needed || mapped.containsKey(name) ? required : optional)
                    .put(name, mapped.getOrDefault(name, heading(name)));
        }
    }

    private static boolean isNumber(String heading) {
        return NUMBER.matcher(heading).matches();
    }

    private Stream<String> byName() {
        return required.values().stream().filter(heading -> !isNumber(heading));
    }

    /** How many of the required columns go by name. */
    int named() {
        return (int) byName().count();
    }

    int leastWidth() {
        return Math.max(
                required.size(),
                required.values().stream()
                        .filter(WantedColumns::isNumber)
                        .mapToInt(Integer::parseInt)
                        .max()
                        .orElse(0));
    }

    boolean requires(String name) {
        return required.containsKey(name);
    }

    /** Whether a line could be the header, however it is split. */
    boolean mentionedIn(String line) {
        String bare = line.toLowerCase(Locale.ROOT).replace("\"", "");
        return named() > 0 && byName().allMatch(heading -> bare.contains(heading.replace("\"", "")));
    }

    int foundIn(Row row) {
        return (int) byName().filter(headings(row)::contains).count();
    }

    boolean isHeader(Row row) {
        return named() > 0 && foundIn(row) == named();
    }

    /** Whether a row heads another table, which has some of the columns and lacks others. */
    boolean movedBy(Row row, Columns columns) {
        return columns.header() != null && foundIn(row) > 1 && !row.hasNumber();
    }

    Columns locate(Grid grid) {
        List<Row> top = grid.top();
        if (top.isEmpty() && named() > 0) {
            throw new InvalidStudyException(grid.name(), "is empty");
        }

        if (named() == 0) {
            return under(grid, aboveTheRows(top).orElse(null));
        }
        return under(
                grid,
                top.stream()
                        .filter(this::isHeader)
                        .findFirst()
                        .orElseGet(() -> Stream.concat(aboveTheRows(top).stream(), top.stream())
                                .max(Comparator.comparingInt(this::foundIn))
                                .orElseThrow()));
    }

    /** The header by its place: of the rows of words that stand right above the first row of numbers, the first. */
    private Optional<Row> aboveTheRows(List<Row> top) {
        int first = IntStream.range(0, top.size())
                .filter(i -> !isComment(top.get(i))
                        && top.get(i).hasNumber()
                        && top.get(i).cells().size() >= leastWidth())
                .findFirst()
                .orElse(0);
        int width = first == 0 ? 0 : top.get(first).cells().size();
        return top.subList(0, first).stream()
                .filter(row -> row.cells().size() == width && row.width() > 1)
                .filter(row -> !row.hasNumber())
                .min(Comparator.comparing(WantedColumns::isComment))
                .filter(row -> named() > 0 || !isComment(row) || row.equals(top.get(first - 1)));
    }

    private static boolean isComment(Row row) {
        return row.text(0).matches("(?s)[%#](?!\\d+$).*");
    }

    Columns under(Grid grid, @Nullable Row header) {
        List<String> headings = header == null ? List.of() : headings(header);
        HistoryColumns last = HistoryColumns.among(headings);
        Row searched = header == null ? null : last.hiddenIn(header);
        Map<String, Integer> places = places(grid, searched, searched == null ? headings : headings(searched));
        // Of Winnow's own history, every further column is an output.
        boolean own = HistoryColumns.isHistory(headings);
        if (own && last.places().isEmpty()) {
            last = HistoryColumns.byName(headings, Set.copyOf(places.values()));
        }
        int level = fidelity == null
                ? free(find(grid, header, "fidelity"), places)
                : given(grid, header, "fidelity", fidelity);
        int outcome = state == null ? stateIn(headings, places) : given(grid, header, "state", state);
        int failure = own ? last.failure() : outcome < 0 ? -1 : headings.lastIndexOf("failure");
        int solver = headings.contains("eval_id") || grid.kind() == Grid.Kind.SPACES
                ? free(headings.indexOf("interface"), places)
                : -1;
        Map<String, Integer> fixed = own ? Map.of() : constantsIn(headings, places);
        List<String> unused = new ArrayList<>();
        List<Integer> slopeLike = new ArrayList<>();
        // In a history, a column of that form which stands among the outputs is one.
        int outputsEnd = HistoryColumns.among(headings).failure();
        for (int i = 0; header != null && i < headings.size(); i++) {
            String heading = headings.get(i);
            if (places.containsValue(i)
                    || fixed.containsValue(i)
                    || i == level
                    || heading.isEmpty()
                    || last.places().contains(i)
                    || (own && Evaluation.COLUMNS.contains(heading))) {
                continue;
            }
            if (i > outputsEnd && SlopeColumns.isOne(heading)) {
                slopeLike.add(i);
            } else if (own && Report.isOutputName(header.text(i)) && places.size() < Report.MAX_OUTPUTS) {
                places.putIfAbsent(header.text(i), i);
            } else if (i != outcome) {
                unused.add(header.text(i));
            }
        }
        List<SlopeColumns.Slope> slopes = List.of();
        if (header != null) {
            slopes = slopeColumns.among(
                    grid,
                    header,
                    slopeLike,
                    Stream.concat(places.keySet().stream(), derived.stream()).toList());
            slopeLike.removeAll(slopes.stream().map(SlopeColumns.Slope::place).collect(Collectors.toSet()));
            slopeLike.forEach(place -> unused.add(header.text(place)));
        }
        return new Columns(header, places, slopes, fixed, level, solver, outcome, failure, own, last, unused);
    }

    private Map<String, Integer> places(Grid grid, @Nullable Row header, List<String> headings) {
        Map<String, Integer> places = new LinkedHashMap<>();
        Map<String, String> missing = new LinkedHashMap<>();
        required.forEach((name, heading) -> {
            int place = find(grid, header, heading);
            if (place < 0) {
                missing.put(name, heading);
            } else if (places.containsValue(place)) {
                throw new InvalidStudyException(
                        grid.name(),
                        "column " + (place + 1) + " cannot stand for " + name + " and for another name too");
            } else {
                places.put(name, place);
            }
        });
        if (!missing.isEmpty()) {
            throw new MissingColumns(grid, requireNonNull(header), places.values(), objectives).fault(missing);
        }
        optional.forEach((name, heading) -> {
            if (headings.contains(heading)) {
                places.put(name, find(grid, header, heading));
            }
        });
        return places;
    }

    private int given(Grid grid, @Nullable Row header, String name, String heading) {
        int place = find(grid, header, heading);
        if (place < 0) {
            throw header == null
                    ? new InvalidStudyException(grid.name(), "has no header with the column '" + heading + "'")
                    : new MissingColumns(grid, header, List.of(), objectives).fault(Map.of(name, heading));
        }
        return place;
    }

    private static int free(int place, Map<String, Integer> places) {
        return places.containsValue(place) ? -1 : place;
    }

    private static int stateIn(List<String> headings, Map<String, Integer> places) {
        return Stream.concat(Stream.of("state", "status"), headings.stream().filter(STATE_OF_RUN.asMatchPredicate()))
                .mapToInt(heading -> free(headings.indexOf(heading), places))
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Dakota gives the columns of one level one suffix, as in f_Lm1 and cells_Lm1. Optuna has prefixes. */
    private Map<String, Integer> constantsIn(List<String> headings, Map<String, Integer> places) {
        String objective = objectives.get(0);
        String own = heading(objective);
        String column = required.getOrDefault(objective, own);
        String suffix = column.startsWith(own + "_") ? column.substring(own.length()) : "";
        List<String> bare = headings.stream().map(Header::withoutUnit).toList();
        Map<String, Integer> found = new LinkedHashMap<>();
        for (String name : constants) {
            if (mapped.containsKey(name)) {
                places.keySet().stream()
                        .filter(name::equalsIgnoreCase)
                        .forEach(key -> found.put(name, requireNonNull(places.get(key))));
            } else {
                Stream.of(name + suffix, name, "params_" + name, "user_attrs_" + name)
                        .mapToInt(heading -> free(bare.indexOf(heading(heading)), places))
                        .filter(place -> place >= 0)
                        .findFirst()
                        .ifPresent(place -> found.put(name, place));
            }
        }
        return found;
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
                    "the columns " + (first + 1) + " and " + (headings.lastIndexOf(heading) + 1) + " are both called '"
                            + heading + "'; give the number of one under 'columns'");
        }
        return first;
    }
}
