package io.winnow.imports;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs that tables have given so far, and an account of every row that gave none. */
public final class Imported {
    private static final int ROWS_NAMED = 5;

    /** What became of some rows of a table. */
    private static final class Tally {
        int count;
        final TreeSet<Long> first = new TreeSet<>();
    }

    private final StudyDefinition study;
    private final String objective;
    private final Map<RunKey, Observation> stored = new HashMap<>();
    private final Map<RunKey, Observation> runs = new LinkedHashMap<>();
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
                stored.merge(design(known), known, (one, other) -> one.outputs() == null ? other : one);
            }
        }
    }

    private RunKey design(Observation run) {
        return RunKey.of(study, run.fidelity(), run.variables(), run.outputs());
    }

    /** Of runs of one design, the first to succeed stands. */
    void add(Grid grid, Row row, Observation run) {
        RunKey design = design(run);
        Observation before = runs.getOrDefault(design, stored.get(design));
        Map<String, Double> now = run.outputs();
        if (before == null || (before.outputs() == null && now != null)) {
            runs.put(design, run);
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

    public List<Observation> runs() {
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
