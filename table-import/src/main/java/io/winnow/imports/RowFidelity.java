package io.winnow.imports;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Finds the fidelity of each row of one table, and refuses a row whose cells say that it was run at another. */
final class RowFidelity {
    /** Dakota prints ten digits, and a spreadsheet may show fewer. */
    private static final double ROUNDING = 1e-6;

    private final StudyDefinition study;
    private final ImportSource source;
    private final Grid grid;
    private final Cells cells;
    private final Map<String, String> solvers = new HashMap<>();
    private @Nullable String firstLabelled;

    RowFidelity(StudyDefinition study, ImportSource source, Grid grid, Cells cells) {
        this.study = study;
        this.source = source;
        this.grid = grid;
        this.cells = cells;
    }

    Fidelity of(Row row, Columns columns) {
        Fidelity fidelity = stated(row, columns).orElseGet(() -> inferred(row, columns));
        contradicted(fidelity, row, columns).ifPresent(name -> {
            int place = columns.constants().getOrDefault(name, 0);
            throw grid.fault(
                    row,
                    columns.label(place),
                    "is " + Cells.brief(row.text(place)) + ", but fidelity " + fidelity.name() + " has the constant "
                            + name + ": " + constant(fidelity, name).orElse("") + "; "
                            + (source.fidelity() != null && study.fidelities().size() > 1
                                    ? "leave out 'fidelity' to let this column choose it, or split the table"
                                    : "take such rows out of the table"));
        });
        checkSolver(fidelity, row, columns);
        return fidelity;
    }

    /** Empty in place of a fault, since a row that was not run need not say. */
    Optional<Fidelity> ifKnown(Row row, Columns columns) {
        try {
            return Optional.of(stated(row, columns).orElseGet(() -> inferred(row, columns)));
        } catch (InvalidStudyException e) {
            return Optional.empty();
        }
    }

    private Optional<Fidelity> stated(Row row, Columns columns) {
        String label = columns.fidelity() < 0 ? "" : row.text(columns.fidelity());
        String given = source.fidelity();
        if (given != null) {
            if (!label.isEmpty()) {
                firstLabelled = requireNonNullElse(firstLabelled, label);
                boolean another = !label.equalsIgnoreCase(given) && named(label).isPresent();
                if (another || !firstLabelled.equalsIgnoreCase(label)) {
                    throw notTheFiles(row, columns, columns.fidelity());
                }
            }
            return Optional.of(study.fidelity(given));
        }
        return label.isEmpty()
                ? Optional.empty()
                : named(label).or(() -> {
                    throw unknown(row, columns);
                });
    }

    /** The only one, or the one that Dakota's interface names, or the only one whose constants the row has. */
    private Fidelity inferred(Row row, Columns columns) {
        if (study.fidelities().size() == 1) {
            return study.highest();
        }
        Optional<Fidelity> solver = columns.solver() < 0 ? Optional.empty() : named(row.text(columns.solver()));
        if (solver.isPresent()) {
            return solver.get();
        }
        List<Fidelity> fitting = study.fidelities().stream()
                .filter(fidelity -> contradicted(fidelity, row, columns).isEmpty())
                .toList();
        if (fitting.size() == 1
                && columns.constants().keySet().stream()
                        .anyMatch(name -> constant(fitting.get(0), name).isPresent())) {
            return fitting.get(0);
        }
        if (fitting.isEmpty()) {
            throw grid.fault(
                    row,
                    "",
                    "no fidelity has the constants "
                            + Words.list(columns.constants().entrySet().stream()
                                    .map(entry -> entry.getKey() + ": " + Cells.brief(row.text(entry.getValue())))
                                    .toList()));
        }
        throw columns.fidelity() >= 0
                ? unknown(row, columns)
                : new InvalidStudyException(
                        grid.name(),
                        "has no column 'fidelity'; add one, or give the file's, as in '{file: " + source.file()
                                + ", fidelity: " + study.highest().name() + "}'");
    }

    /** The first constant for which the row has another value. */
    private Optional<String> contradicted(Fidelity fidelity, Row row, Columns columns) {
        for (Map.Entry<String, Integer> column : columns.constants().entrySet()) {
            if (constant(fidelity, column.getKey())
                    .filter(value -> differs(value, row, column.getValue(), columns))
                    .isPresent()) {
                return Optional.of(column.getKey());
            }
        }
        return Optional.empty();
    }

    private boolean differs(String constant, Row row, int place, Columns columns) {
        String text = row.text(place);
        if (text.equalsIgnoreCase(constant) || Cells.noValue(text)) {
            return false;
        }
        OptionalDouble due = SolverNumbers.parse(constant);
        OptionalDouble value = due.isEmpty() ? due : cells.read(row, place, columns);
        return value.isEmpty()
                || Math.abs(value.getAsDouble() - due.getAsDouble()) > ROUNDING * Math.abs(due.getAsDouble());
    }

    private static Optional<String> constant(Fidelity fidelity, String name) {
        return fidelity.wiring().constants().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Two of Dakota's interfaces are two solvers, or a solver and its surrogate. */
    private void checkSolver(Fidelity fidelity, Row row, Columns columns) {
        String solver = columns.solver() < 0 ? "" : row.text(columns.solver());
        if (Cells.noValue(solver) || (columns.fidelity() >= 0 && source.fidelity() == null)) {
            return;
        }
        if (named(solver).filter(other -> !other.equals(fidelity)).isPresent()) {
            throw notTheFiles(row, columns, columns.solver());
        }
        String first = solvers.computeIfAbsent(fidelity.name(), name -> solver);
        if (!first.equals(solver)) {
            throw grid.fault(
                    row,
                    columns.label(columns.solver()),
                    "says '" + Cells.brief(solver) + "' and an earlier row '" + Cells.brief(first)
                            + "', which cannot both be fidelity " + fidelity.name()
                            + "; name the fidelities as the interfaces are named, or split the table");
        }
    }

    private Optional<Fidelity> named(String label) {
        return study.fidelities().stream()
                .filter(fidelity -> fidelity.name().equalsIgnoreCase(label))
                .findAny();
    }

    private InvalidStudyException notTheFiles(Row row, Columns columns, int place) {
        return grid.fault(
                row,
                columns.label(place),
                "says '" + Cells.brief(row.text(place)) + "', but the whole file is given as fidelity "
                        + source.fidelity());
    }

    private InvalidStudyException unknown(Row row, Columns columns) {
        return grid.fault(
                row,
                columns.label(columns.fidelity()),
                "'" + Cells.brief(row.text(columns.fidelity())) + "' is not one of "
                        + Words.list(
                                study.fidelities().stream().map(Fidelity::name).toList()));
    }
}
