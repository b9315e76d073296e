package io.winnow.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Observation;
import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one table into runs. */
final class RunRows {
    /** Besides NaN and its kin, the ways in which people mark a run that gave no value. */
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)|[-?\\u2013\\u2014]++|n/?a|n\\.a\\.|null|none|fail(ed|ure)?|error|crash(ed)?|diverged|time-?out|#.*");

    private static final Pattern FAILED =
            Pattern.compile("(?i)fail(ed|ure)?|error|crash(ed)?|diverged|timed?[ -]?out|aborted|killed");
    private static final Pattern SUCCEEDED =
            Pattern.compile("(?i)|succe(eded|ss)|ok|done|completed?|converged|finished");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(total|sum|mean|average|avg|median|min(imum)?|max(imum)?|st(d\\.? ?)?dev|std)[.:]?");

    /** A spreadsheet's errors start with the mark too. */
    private static final Pattern COMMENT = Pattern.compile("(?s)#(?![A-Z][A-Z/0]+[!?]?$).*");

    private static final Pattern UNFINISHED =
            Pattern.compile("(?i)queued|running|waiting|pending|abandoned|cancell?ed|pruned");

    /** A value that was printed with fewer digits than its bound may overstep it by this share of itself. */
    private static final double ROUNDING = 1e-9;

    private record Placed(Row row, Columns columns) {}

    private final StudyDefinition study;
    private final ImportSource source;
    private final Grid grid;
    private final Columns.Wanted wanted;
    private final Imported imported;
    private final Cells cells;
    private final AllowedRegion region;
    private final List<String> required;
    private @Nullable String firstLabelled;

    RunRows(StudyDefinition study, ImportSource source, Grid grid, Columns.Wanted wanted, Imported imported) {
        this.study = study;
        this.source = source;
        this.grid = grid;
        this.wanted = wanted;
        this.imported = imported;
        this.region = study.allowedRegion();
        this.required = study.requiredOutputs();
        this.cells = new Cells(grid, source.decimal());
    }

    void read() {
        for (Placed placed : dataRows()) {
            run(placed.row(), placed.columns());
        }
    }

    private List<Placed> dataRows() {
        Columns columns = wanted.locate(grid);
        if (!columns.unused().isEmpty()) {
            imported.remark(grid.name() + ": columns not used: "
                    + columns.unused().stream().limit(20).map(Cells::brief).collect(Collectors.joining(", ")) + ".");
        }
        long start = columns.header() == null ? 0 : columns.header().number();
        List<String> labelled = study.variables().stream()
                .filter(variable -> variable.categorical() && variable.value(0) instanceof String)
                .map(Variable::name)
                .toList();
        List<Placed> data = new ArrayList<>();
        List<Row> rows =
                grid.rows().stream().filter(row -> row.number() > start).toList();
        boolean numberedByMark = rows.stream().allMatch(row -> row.text(0).matches("#\\d+"))
                && !columns.places().containsValue(0);
        for (Row row : rows) {
            boolean label = startsWithLabel(row, columns);
            boolean comment =
                    !numberedByMark && !label && COMMENT.matcher(row.text(0)).matches();
            if (!hasNumber(row, columns) && (comment ? columns.repeatedBy(row) : wanted.isHeader(row))) {
                // Tables that were joined may differ in their order of columns.
                columns = wanted.under(grid, row);
            } else if (comment) {
                imported.note(grid, row, "left out as commented");
            } else if (!hasNumber(row, columns)) {
                imported.note(grid, row, "left out, with no number in the study's columns");
            } else if (!label && SUMMARY.matcher(row.text(0)).matches()) {
                imported.note(grid, row, "left out as a summary");
            } else {
                columns.places().forEach((name, place) -> {
                    if (!labelled.contains(name)) {
                        cells.see(row, place);
                    }
                });
                data.add(new Placed(row, columns));
            }
        }
        checkWidths(data);
        if (data.isEmpty()) {
            imported.remark(grid.name() + " holds no runs.");
        }
        return data;
    }

    /** A label such as "mean" or "#8" makes no summary or comment of its row. */
    private boolean startsWithLabel(Row row, Columns columns) {
        return study.variables().stream()
                .anyMatch(variable -> variable.categorical()
                        && Objects.equals(columns.places().get(variable.name()), 0)
                        && variable.index(row.text(0)) >= 0);
    }

    /** In a study of labels alone, a failed run has nothing else to show. */
    private boolean hasNumber(Row row, Columns columns) {
        return study.variables().stream()
                        .allMatch(variable -> variable.categorical()
                                && variable.index(row.text(
                                                requireNonNull(columns.places().get(variable.name()))))
                                        >= 0)
                || columns.places().values().stream()
                        .map(row::cell)
                        .anyMatch(cell -> Cells.numeric(cell) || cell.toString().matches("(?s)[+-]?[.,]?\\d.*"));
    }

    /** In a row that is too wide or too narrow, values may stand under the wrong names. */
    private void checkWidths(List<Placed> data) {
        BitSet numeric = new BitSet();
        for (Placed placed : data) {
            Row row = placed.row();
            for (int i = numeric.nextClearBit(0); i < row.cells().size(); i = numeric.nextClearBit(i + 1)) {
                numeric.set(i, Cells.numeric(row.cell(i)));
            }
        }
        boolean even = data.stream()
                        .map(placed -> placed.row().cells().size())
                        .distinct()
                        .count()
                == 1;
        for (Placed placed : grid.kind() == Grid.Kind.WORKBOOK ? List.<Placed>of() : data) {
            Row row = placed.row();
            int size = row.cells().size();
            int needed = Collections.max(placed.columns().places().values()) + 1;
            int due = Math.max(
                    needed,
                    requireNonNullElse(placed.columns().header(), data.get(0).row())
                            .cells()
                            .size());
            // Harmless are a separator after every row, and a last column of notes that is left off.
            boolean wide = row.width() > due || (size > due && !even && grid.kind() != Grid.Kind.SEMICOLONS);
            boolean narrow = size < needed
                    || (size < due
                            && (grid.kind() == Grid.Kind.SPACES
                                    || !numeric.get(size, due).isEmpty()));
            if (wide || narrow) {
                String hint = wide && grid.kind() == Grid.Kind.DELIMITED
                        ? "; a decimal comma needs quotes, or semicolons between the cells"
                        : "";
                throw grid.fault(
                        row,
                        placed.columns().label(Math.min(due, size)).replace(" ()", ""),
                        "the row has " + size + " cells where " + due + " are due" + hint);
            }
        }
    }

    private void run(Row row, Columns columns) {
        String state = columns.state() < 0 ? "" : row.text(columns.state());
        if (UNFINISHED.matcher(state).matches()) {
            imported.note(grid, row, "left out as unfinished");
            return;
        }
        if (!SUCCEEDED.matcher(state).matches() && !FAILED.matcher(state).matches()) {
            imported.note(
                    grid,
                    row,
                    "read though Winnow does not know the state; write 'failed' for a run whose value is not to count");
        }
        Fidelity fidelity = fidelity(row, columns);
        Map<String, Object> design = new LinkedHashMap<>();
        String outside = null;
        for (Variable variable : study.variables()) {
            int place = requireNonNull(columns.places().get(variable.name()));
            Object given = given(variable, row, columns, place);
            try {
                design.put(variable.name(), variable.accept(given));
            } catch (IllegalArgumentException e) {
                design.put(variable.name(), given);
                boolean inRange =
                        given instanceof Double value && value >= variable.lower() && value <= variable.upper();
                outside = variable.name()
                        + (variable.categorical() || inRange ? " not one of its values" : " out of bounds");
            }
        }
        Observation run = result(row, columns, fidelity, design, state);
        if (outside != null) {
            imported.note(grid, row, "left out, with " + outside);
            return;
        }
        region.broken(design)
                .forEach(rule ->
                        imported.note(grid, row, "learnt from but never the best, for breaking '" + rule + "'"));
        imported.add(grid, row, run);
    }

    private Object given(Variable variable, Row row, Columns columns, int place) {
        if (variable.categorical() && variable.value(0) instanceof String) {
            if (row.text(place).isEmpty()) {
                throw notANumber(row, columns, place);
            }
            // The history puts an apostrophe before a label that a spreadsheet would take for a formula.
            return row.cell(place) instanceof Double number
                    ? number
                    : variable.index(row.text(place)) >= 0
                            ? row.text(place)
                            : row.text(place).replaceFirst("^'", "");
        }
        double value = cells.read(row, place, columns).orElseThrow(() -> notANumber(row, columns, place));
        double inside = Math.max(variable.lower(), Math.min(variable.upper(), value));
        return variable.categorical() || Math.abs(inside - value) > ROUNDING * Math.abs(inside) ? value : inside;
    }

    private Observation result(Row row, Columns columns, Fidelity fidelity, Map<String, Object> design, String state) {
        Map<String, Double> outputs = new LinkedHashMap<>();
        columns.places().forEach((name, place) -> {
            if (!design.containsKey(name)) {
                OptionalDouble value = cells.read(row, place, columns);
                if (value.isPresent() && !fidelity.wiring().meansFailure(value.getAsDouble())) {
                    outputs.put(name, value.getAsDouble());
                } else if (wanted.requires(name)
                        && !Cells.numeric(row.cell(place))
                        && !NO_VALUE.matcher(row.text(place)).matches()) {
                    throw notANumber(row, columns, place);
                }
            }
        });
        String lacking = required.stream()
                .filter(name -> !outputs.containsKey(name))
                .findFirst()
                .orElse(null);
        if (lacking == null && !FAILED.matcher(state).matches()) {
            return new Observation(fidelity.name(), design, outputs, null);
        }
        String cause = columns.failure() < 0 ? "" : row.text(columns.failure());
        String shown = lacking == null
                ? "its state is " + state
                : lacking + " is '"
                        + Cells.brief(row.text(requireNonNull(columns.places().get(lacking)))) + "'";
        return new Observation(
                fidelity.name(),
                design,
                null,
                Report.line(cause.isBlank() ? grid.name() + ", row " + row.number() + ": " + shown : cause));
    }

    private InvalidStudyException notANumber(Row row, Columns columns, int place) {
        String text = row.text(place);
        return grid.fault(
                row,
                columns.label(place),
                text.isEmpty() ? "is empty" : "'" + Cells.brief(text) + "' is not a finite number");
    }

    private Fidelity fidelity(Row row, Columns columns) {
        String label = columns.fidelity() < 0 ? "" : row.text(columns.fidelity());
        String given = source.fidelity();
        if (given != null) {
            if (!label.isEmpty()) {
                firstLabelled = requireNonNullElse(firstLabelled, label);
                boolean another = !label.equalsIgnoreCase(given)
                        && study.fidelities().stream()
                                .anyMatch(level -> level.name().equalsIgnoreCase(label));
                if (another || !firstLabelled.equalsIgnoreCase(label)) {
                    throw grid.fault(
                            row,
                            columns.label(columns.fidelity()),
                            "says '" + Cells.brief(label) + "', but the whole file is given as fidelity " + given);
                }
            }
            return study.fidelity(given);
        }
        if (label.isEmpty() && study.fidelities().size() == 1) {
            return study.highest();
        }
        return study.fidelities().stream()
                .filter(fidelity -> fidelity.name().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(() -> {
                    String names =
                            study.fidelities().stream().map(Fidelity::name).collect(Collectors.joining(", "));
                    return columns.fidelity() < 0
                            ? new InvalidStudyException(
                                    grid.name(),
                                    "has no column 'fidelity'; add one, or give the file's, as in '{file: "
                                            + source.file() + ", fidelity: "
                                            + study.highest().name() + "}'")
                            : grid.fault(
                                    row,
                                    columns.label(columns.fidelity()),
                                    "'" + Cells.brief(label) + "' is not one of " + names);
                });
    }
}
