package io.winnow.imports;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs that tables have given so far, and an account of every row that gave none. */
public final class Imported {
    private static final int ROWS_NAMED = 5;

    /** What became of some rows of a table. */
    private static final class Tally {
        int count;
        final TreeSet<Long> first = new TreeSet<>();
    }

    /** @param excluded whether it is only kept on record */
    public record Run(Observation result, boolean excluded) {}

    /** @param objective null for a failure */
    private record Outcome(RunKey design, @Nullable Double objective) {}

    private final StudyDefinition study;
    private final String objective;
    private final Map<RunKey, Observation> stored = new HashMap<>();
    private final Set<Outcome> storedExcluded = new HashSet<>();

    /** Each that counts under its {@link RunKey}, and each excluded one under its {@link Outcome}, so that it hides none. */
    private final Map<Record, Run> runs = new LinkedHashMap<>();

    private final Map<List<String>, Tally> tallies = new LinkedHashMap<>();
    private final List<String> remarks = new ArrayList<>();

    /** @param history what the study holds already */
    public Imported(StudyDefinition study, List<Evaluation> history) {
        this.study = study;
        objective = study.objective().name();
        for (Evaluation run : history) {
            if (run.state() == EvaluationState.SUCCEEDED || run.state() == EvaluationState.FAILED) {
                Observation known = new Observation(
                        run.fidelity(),
                        run.variables(),
                        run.state() == EvaluationState.SUCCEEDED ? run.outputs() : null,
                        run.failure());
                if (run.excluded()) {
                    storedExcluded.add(outcome(known));
                } else {
                    stored.merge(design(known), known, (one, other) -> one.outputs() == null ? other : one);
                }
            }
        }
    }

    private RunKey design(Observation run) {
        return RunKey.of(study, run.fidelity(), run.variables(), run.outputs());
    }

    private Outcome outcome(Observation run) {
        Map<String, Double> outputs = run.outputs();
        return new Outcome(design(run), outputs == null ? null : outputs.get(objective));
    }

    void addExcluded(Grid grid, Row row, Observation run) {
        Outcome outcome = outcome(run);
        boolean added = !storedExcluded.contains(outcome) && runs.putIfAbsent(outcome, new Run(run, true)) == null;
        note(grid, row, added ? "kept as excluded" : "left out as repeated");
    }

    /** Of runs of one design, the first to succeed stands. */
    void add(Grid grid, Row row, Observation run) {
        RunKey design = design(run);
        Run added = runs.get(design);
        Observation before = added != null ? added.result() : stored.get(design);
        Map<String, Double> now = run.outputs();
        if (before == null && !storedExcluded.isEmpty() && storedExcluded.contains(outcome(run))) {
            note(grid, row, "left out as the same as an excluded run, which can be included again");
        } else if (before == null || (before.outputs() == null && now != null)) {
            runs.put(design, new Run(run, false));
            if (now == null) {
                note(grid, row, "taken as failed, so the search keeps away");
            } else if (before != null) {
                note(grid, row, "taken in place of an earlier failure of the same design");
            }
        } else {
            Map<String, Double> then = before.outputs();
            boolean same = now == null
                    ? then == null
                    : then != null && Objects.equals(now.get(objective), then.get(objective));
            note(
                    grid,
                    row,
                    same
                            ? "left out as repeated"
                            : "left out as repeated, with another " + objective + "; the first value stands");
        }
    }

    void note(Grid grid, Row row, String fate) {
        Tally tally = tallies.computeIfAbsent(List.of(grid.name(), fate), key -> new Tally());
        tally.count++;
        tally.first.add(row.number());
        if (tally.first.size() > ROWS_NAMED) {
            tally.first.pollLast();
        }
    }

    void remark(String remark) {
        remarks.add(remark);
    }

    /** Those that count. */
    public List<Observation> runs() {
        return runs.values().stream()
                .filter(run -> !run.excluded())
                .map(Run::result)
                .toList();
    }

    /** With the excluded ones, in the tables' order. */
    public List<Run> all() {
        return List.copyOf(runs.values());
    }

    /** A sentence for each kind of row that is not simply a result. */
    public List<String> warnings() {
        return tallies.entrySet().stream()
                .map(entry -> {
                    Tally tally = entry.getValue();
                    String rows = tally.first.stream().map(String::valueOf).collect(Collectors.joining(", "));
                    return entry.getKey().get(0) + (tally.count == 1 ? ", row " : ", rows ") + rows
                            + (tally.count > ROWS_NAMED ? " and " + (tally.count - ROWS_NAMED) + " more" : "") + ": "
                            + entry.getKey().get(1) + ".";
                })
                .toList();
    }

    /** The warnings, and which columns were not used. */
    public List<String> notes() {
        return Stream.concat(warnings().stream(), remarks.stream()).toList();
    }
}
