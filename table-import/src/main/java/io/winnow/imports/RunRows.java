package io.winnow.imports;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Gradients;
import io.winnow.model.history.Observation;
import io.winnow.model.study.AllowedRegion;
import io.winnow.model.study.ChainRule;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Text;
import io.winnow.model.work.Report;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one table into runs. */
final class RunRows {
    /** A value that was printed with fewer digits than its bound may overstep it by this share of itself. */
    private static final double ROUNDING = 1e-9;

    private static final int STATES_KEPT = 100;

    /**
     * @param required the outputs that the study needs of the fidelity
     * @param used those, and the ones that expressions and accept rules name
     * @param inputs what the required and the derived outputs are made of
     */
    private record Rules(
            ResultRules rules, ChainRule chain, List<String> required, Set<String> used, Set<String> inputs) {}

    private final StudyDefinition study;
    private final Grid grid;
    private final WantedColumns wanted;
    private final Imported imported;
    private final Cells cells;
    private final RowFidelity fidelities;
    private final AllowedRegion region;
    private final boolean anyLacks;
    private final Map<String, Rules> rules = new HashMap<>();
    private final Map<String, RowState> states = new HashMap<>();

    /** Why the first row that lacks a variable was left out, and whether any row had them all. */
    private @Nullable InvalidStudyException incomplete;

    private boolean anyComplete;

    RunRows(StudyDefinition study, ImportSource source, Grid grid, WantedColumns wanted, Imported imported) {
        this.study = study;
        this.grid = grid;
        this.wanted = wanted;
        this.imported = imported;
        this.region = study.allowedRegion();
        this.anyLacks = study.fidelities().stream()
                .anyMatch(fidelity -> !fidelity.lacks().isEmpty());
        this.cells = new Cells(grid, source.decimal());
        this.fidelities = new RowFidelity(study, source, grid, cells);
        List<String> variables = study.variables().stream().map(Variable::name).toList();
        // The fidelities that give every output share their inputs, so a row is known as not run before its fidelity
        // is.
        Set<String> shared = names(List.of());
        for (Fidelity fidelity : study.fidelities()) {
            List<String> required = study.requiredOutputs(fidelity);
            ResultRules own = new ResultRules(fidelity, required);
            Set<String> used = names(required);
            used.addAll(own.used(variables));
            Set<String> inputs = fidelity.lacks().isEmpty() ? shared : names(List.of());
            inputs.addAll(own.needed(variables));
            rules.put(fidelity.name(), new Rules(own, ChainRule.of(study, fidelity), required, used, inputs));
        }
    }

    private static Set<String> names(List<String> first) {
        Set<String> all = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        all.addAll(first);
        return all;
    }

    /** For a row that may have no fidelity. It is then held to what the highest must give. */
    private Rules likelyRules(Row row, Columns columns) {
        Fidelity fidelity = anyLacks ? fidelities.ifKnown(row, columns).orElse(study.highest()) : study.highest();
        return requireNonNull(rules.get(fidelity.name()));
    }

    void read() {
        DataRows data = new DataRows(study, grid, wanted, imported);
        List<String> labelled = study.variables().stream()
                .filter(RunRows::labelled)
                .map(Variable::name)
                .toList();
        data.survey(placed -> {
            placed.columns().places().forEach((name, place) -> {
                if (!labelled.contains(name)) {
                    cells.see(placed.row(), place);
                }
            });
            placed.columns().slopes().forEach(slope -> cells.see(placed.row(), slope.place()));
        });
        data.forEach(placed -> run(placed.row(), placed.columns()));
        if (incomplete != null && !anyComplete) {
            throw incomplete;
        }
    }

    private static boolean labelled(Variable variable) {
        return variable.categorical() && variable.value(0) instanceof String;
    }

    private void run(Row row, Columns columns) {
        if (states.size() > STATES_KEPT) {
            states.clear();
        }
        RowState state = states.computeIfAbsent(columns.state() < 0 ? "" : row.text(columns.state()), RowState::of);
        if (state == RowState.UNFINISHED) {
            imported.note(grid, row, RowState.LEFT_UNFINISHED);
            return;
        }
        if (state != RowState.FAILED && wasNotRun(row, columns)) {
            imported.note(grid, row, "left out as not run");
            return;
        }
        Map<String, Object> design = new LinkedHashMap<>();
        String outside = null;
        boolean usable = columns.own().amended();
        for (Variable variable : study.variables()) {
            Integer place = columns.places().get(variable.name());
            if (place == null || (variable.held() && lacks(variable, row, place))) {
                design.put(variable.name(), variable.accept(variable.draw(0)));
                continue;
            }
            if (lacks(variable, row, place)) {
                leaveOutIncomplete(row, columns, variable, state);
                return;
            }
            Object given = given(variable, row, columns, place);
            try {
                design.put(variable.name(), variable.accept(given));
            } catch (IllegalArgumentException e) {
                Optional<Object> earlier = earlier(variable, given);
                usable &= earlier.isPresent();
                design.put(variable.name(), earlier.orElse(given));
                boolean inRange =
                        given instanceof Double value && value >= variable.lower() && value <= variable.upper();
                outside = variable.name()
                        + (variable.categorical() || inRange ? " not one of its values" : " out of bounds");
            }
        }
        anyComplete = true;
        Observation run = result(row, columns, fidelities.of(row, columns), design, state);
        if (outside != null && !usable) {
            imported.note(grid, row, "left out, with " + outside);
            return;
        }
        if (isExcluded(row, columns)) {
            imported.addExcluded(grid, row, run);
            return;
        }
        if (outside != null) {
            imported.note(grid, row, "learnt from but never the best, with " + outside);
        }
        if (state == RowState.UNKNOWN && run.outputs() == null && hasNoResult(row, columns, design.keySet())) {
            imported.note(
                    grid,
                    row,
                    "left out, with no result and a state that Winnow does not know; write 'failed' if it did");
            return;
        }
        if ((state == RowState.UNKNOWN || state == RowState.TROUBLED) && run.outputs() != null) {
            imported.note(
                    grid,
                    row,
                    "read though Winnow does not know the state; write 'failed' for a run whose value is not to count");
        }
        region.broken(design)
                .forEach(rule ->
                        imported.note(grid, row, "learnt from but never the best, for breaking '" + rule + "'"));
        imported.add(grid, row, run);
    }

    /** A value outside the variable's range as an earlier revision stored it, if a model can place it. */
    private static Optional<Object> earlier(Variable variable, Object given) {
        if (!(given instanceof Double number)) {
            return Optional.of(given).filter(label -> Text.isLine(label.toString(), Report.MAX_NAME_LENGTH));
        }
        boolean whole = number == Math.rint(number);
        if ((variable.scale() == Variable.Scale.LOG && number <= 0)
                || (variable.type() == Variable.Type.INTEGER && !whole)) {
            return Optional.empty();
        }
        return Optional.of(whole && variable.draw(0) instanceof Long ? (Object) number.longValue() : given);
    }

    private boolean isExcluded(Row row, Columns columns) {
        int place = columns.own().excluded();
        String text = place < 0 ? "" : row.text(place);
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1", "1.0" -> true;
            case "false", "no", "0", "0.0", "" -> false;
            default -> throw grid.fault(row, columns.label(place), "'" + Cells.brief(text) + "' is not true or false");
        };
    }

    /** Whether an output that the study needs says so, and none says that the run failed. */
    private boolean wasNotRun(Row row, Columns columns) {
        Rules own = likelyRules(row, columns);
        boolean said = false;
        for (Map.Entry<String, Integer> column : columns.places().entrySet()) {
            String name = column.getKey();
            // A derived output that the table gives makes up for its inputs.
            if (row.cell(column.getValue()) instanceof String text
                    && mayBeWord(text)
                    && (own.required().contains(name)
                            || (own.inputs().contains(name)
                                    && !columns.places().keySet().containsAll(own.required())))) {
                if (Cells.notRun(text)) {
                    said = true;
                } else if (!text.isEmpty() && Cells.noValue(text)) {
                    return false;
                }
            }
        }
        return said;
    }

    /** Spares most cells of a large table the cost of a regex. */
    private static boolean mayBeWord(String text) {
        return text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1));
    }

    private static boolean lacks(Variable variable, Row row, int place) {
        return row.cell(place) instanceof String text
                && mayBeWord(text)
                && Cells.noValue(text)
                && !(labelled(variable) && variable.index(text) >= 0);
    }

    /** Optuna leaves a parameter blank that a trial never drew. In a table with no states, a blank may be a slip. */
    private void leaveOutIncomplete(Row row, Columns columns, Variable variable, RowState state) {
        int place = columns.place(variable.name());
        InvalidStudyException fault = notANumber(row, columns, place);
        if (state == RowState.UNSTATED
                && !Cells.notRun(row.text(place))
                && !(labelled(variable) && !row.text(place).isEmpty())
                && likelyRules(row, columns).required().stream()
                        .map(columns.places()::get)
                        .noneMatch(output -> output != null && Cells.noValue(row.text(output)))) {
            throw fault;
        }
        incomplete = incomplete == null ? fault : incomplete;
        imported.note(grid, row, "left out, with no value for " + variable.name());
    }

    private static boolean hasNoResult(Row row, Columns columns, Set<String> variables) {
        return columns.places().entrySet().stream()
                .filter(column -> !variables.contains(column.getKey()))
                .map(column -> row.text(column.getValue()))
                .allMatch(text -> text.isEmpty() || text.equalsIgnoreCase("NA") || text.equalsIgnoreCase("NaN"));
    }

    private Object given(Variable variable, Row row, Columns columns, int place) {
        if (labelled(variable)) {
            // The history puts an apostrophe before a label that a spreadsheet would take for a formula.
            return row.cell(place) instanceof Double number
                    ? number
                    : variable.index(row.text(place)) >= 0
                            ? row.text(place)
                            : row.text(place).replaceFirst("^'", "");
        }
        if (variable.categorical() && columns.own().amended() && !Cells.numeric(row.cell(place))) {
            return row.text(place).replaceFirst("^'", "");
        }
        double value = cells.read(row, place, columns).orElseThrow(() -> notANumber(row, columns, place));
        double inside = Math.max(variable.lower(), Math.min(variable.upper(), value));
        return variable.categorical() || Math.abs(inside - value) > ROUNDING * Math.abs(inside) ? value : inside;
    }

    private Observation result(
            Row row, Columns columns, Fidelity fidelity, Map<String, Object> design, RowState state) {
        Rules own = requireNonNull(rules.get(fidelity.name()));
        Map<String, Double> given = new LinkedHashMap<>();
        String sentinel = null;
        for (Map.Entry<String, Integer> column : columns.places().entrySet()) {
            String name = column.getKey();
            int place = column.getValue();
            if (design.containsKey(name)) {
                continue;
            }
            OptionalDouble value = cells.read(row, place, columns);
            if (value.isPresent() && !fidelity.wiring().meansFailure(value.getAsDouble())) {
                given.put(name, value.getAsDouble());
            } else if (value.isPresent()) {
                sentinel = sentinel == null && own.used().contains(name) ? name : sentinel;
            } else if ((wanted.requires(name) || own.used().contains(name))
                    && fidelity.gives(name)
                    && !Cells.numeric(row.cell(place))
                    && !Cells.noValue(row.text(place))
                    && !columns.constants().containsValue(place)) {
                throw notANumber(row, columns, place);
            }
        }
        ResultRules.Result result = own.rules().ofGiven(design, given);
        boolean whole = sentinel == null && result.outputs().keySet().containsAll(own.required());
        if (state != RowState.FAILED && (whole || (sentinel == null && result.failure() != null))) {
            Observation run = Observation.of(fidelity.name(), design, result);
            return result.failure() != null
                    ? run
                    : run.with(own.chain().derive(design, result.outputs(), gradients(row, columns, fidelity)));
        }
        String cause = columns.failure() < 0 ? "" : row.text(columns.failure());
        if (cause.isBlank()) {
            String lacking = sentinel != null || state == RowState.FAILED ? sentinel : lacking(columns, own, result);
            cause = grid.name() + ", row " + row.number() + ": "
                    + (lacking == null
                            ? "its state is " + row.text(columns.state())
                            : lacking + " is '" + Cells.brief(row.text(columns.place(lacking))) + "'");
        }
        return new Observation(
                fidelity.name(),
                design,
                null,
                Report.line(cause),
                columns.history() && !given.isEmpty() ? given : null);
    }

    /** A cell with no value loses only that slope. */
    private Gradients gradients(Row row, Columns columns, Fidelity fidelity) {
        Map<String, Map<String, Double>> slopes = new LinkedHashMap<>();
        for (SlopeColumns.Slope slope : columns.slopes()) {
            OptionalDouble value = cells.read(row, slope.place(), columns);
            if (value.isPresent() && !fidelity.wiring().meansFailure(value.getAsDouble())) {
                slopes.computeIfAbsent(slope.output(), output -> new LinkedHashMap<>())
                        .put(slope.variable(), value.getAsDouble());
            } else if (!Cells.numeric(row.cell(slope.place())) && !Cells.noValue(row.text(slope.place()))) {
                throw notANumber(row, columns, slope.place());
            }
        }
        return Gradients.of(slopes);
    }

    /** The column for want of whose value the row has no result. If it is a column that is wanting, no row can have one. */
    private String lacking(Columns columns, Rules own, ResultRules.Result result) {
        String output = own.required().stream()
                .filter(name -> !result.outputs().containsKey(name))
                .findFirst()
                .orElseThrow();
        if (columns.places().containsKey(output)) {
            return output;
        }
        return columns.places().keySet().stream()
                .filter(name -> own.inputs().contains(name) && !result.outputs().containsKey(name))
                .findFirst()
                .orElseThrow(() -> new InvalidStudyException(
                        grid.name(),
                        "has no column '" + output + "'"
                                + (own.rules().isDerived(output) ? ", nor all those from which it is derived" : "")
                                + "; if others stand for them, say so under 'columns'"));
    }

    private InvalidStudyException notANumber(Row row, Columns columns, int place) {
        String text = row.text(place);
        return grid.fault(
                row,
                columns.label(place),
                text.isEmpty() ? "is empty" : "'" + Cells.brief(text) + "' is not a finite number");
    }
}
