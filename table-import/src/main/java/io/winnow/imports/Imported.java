package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.ComputedList;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.model.text.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;

/**
 * The runs that tables have given so far, and an account of every row that gave none. Only the runs' keys are in memory,
 * so the lists of runs can be read until this is closed.
 */
public final class Imported implements AutoCloseable {
    private static final ObjectWriter WRITER = Json.MAPPER.writer().with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
    private static final ObjectReader READER =
            Json.MAPPER.readerFor(Observation.class).with(StreamReadFeature.USE_FAST_DOUBLE_PARSER);

    private static final int ROWS_NAMED = 5;

    /** What became of some rows of a table. */
    private static final class Tally {
        int count;
        final TreeSet<Long> first = new TreeSet<>();
    }

    /** @param excluded whether it is only kept on record */
    public record Run(Observation result, boolean excluded) {}

    /** @param values of the outputs by which its fidelity's results are compared; null for a failure */
    private record Outcome(RunKey design, @Nullable List<Double> values) {}

    /**
     * Where a run lies in the store.
     *
     * @param values as those of its {@link Outcome}
     */
    private record Entry(
            long position, int length, @Nullable List<Double> values, boolean excluded) {}

    private final StudyDefinition study;
    private final Map<String, List<String>> compared = new HashMap<>();
    private final Path folder;
    private final Scratch store;
    private final Map<RunKey, Outcome> stored = new HashMap<>();
    private final Set<Outcome> storedExcluded = new HashSet<>();
    /** Each that counts under its {@link RunKey}, and each excluded one under its {@link Outcome}, so that it hides none. */
    private final Map<Record, Entry> runs = new LinkedHashMap<>();

    private final Map<List<String>, Tally> tallies = new LinkedHashMap<>();
    private final List<String> remarks = new ArrayList<>();

    /** @param folder for temporary files */
    public Imported(StudyDefinition study, Path folder) {
        this.study = study;
        this.folder = folder;
        study.fidelities().forEach(fidelity -> compared.put(fidelity.name(), compared(study, fidelity)));
        store = new Scratch(folder);
    }

    /** The objectives that it gives, or with none of them its constrained outputs. */
    private static List<String> compared(StudyDefinition study, Fidelity fidelity) {
        List<String> objectives = study.objectives().stream()
                .map(Objective::name)
                .filter(fidelity::gives)
                .toList();
        return objectives.isEmpty() ? study.requiredOutputs(fidelity) : objectives;
    }

    private List<String> compared(Observation run) {
        return requireNonNull(compared.get(run.fidelity()));
    }

    Path folder() {
        return folder;
    }

    /** Takes note of a run that the study holds already, so that no table adds it again. */
    public void know(Evaluation run) {
        if (run.state() == EvaluationState.SUCCEEDED || run.state() == EvaluationState.FAILED) {
            Outcome known = outcome(new Observation(
                    run.fidelity(),
                    run.variables(),
                    run.state() == EvaluationState.SUCCEEDED ? run.outputs() : null,
                    run.failure()));
            if (run.excluded()) {
                storedExcluded.add(known);
            } else {
                stored.merge(known.design(), known, (one, other) -> one.values() == null ? other : one);
            }
        }
    }

    private Outcome outcome(Observation run) {
        Map<String, Double> outputs = run.outputs();
        return new Outcome(
                RunKey.of(study, run.fidelity(), run.variables(), outputs),
                outputs == null
                        ? null
                        : List.copyOf(compared(run).stream()
                                .map(name -> outputs.getOrDefault(name, Double.NaN))
                                .toList()));
    }

    private Entry write(Observation run, Outcome outcome, boolean excluded) {
        byte[] json = WRITER.writeValueAsString(run).getBytes(UTF_8);
        Entry entry = new Entry(store.size(), json.length, outcome.values(), excluded);
        store.append(json);
        return entry;
    }

    private Observation read(Entry entry) {
        return READER.readValue(store.read(entry.position(), entry.length()));
    }

    void addExcluded(Grid grid, Row row, Observation run) {
        Outcome outcome = outcome(run);
        boolean added = !storedExcluded.contains(outcome) && !runs.containsKey(outcome);
        if (added) {
            runs.put(outcome, write(run, outcome, true));
        }
        note(grid, row, added ? "kept as excluded" : "left out as repeated");
    }

    /** Of runs of one design, the first to succeed stands. */
    void add(Grid grid, Row row, Observation run) {
        Outcome now = outcome(run);
        Entry added = runs.get(now.design());
        Outcome before = added != null ? new Outcome(now.design(), added.values()) : stored.get(now.design());
        if (before == null && storedExcluded.contains(now)) {
            note(grid, row, "left out as the same as an excluded run, which can be included again");
        } else if (before == null || (before.values() == null && now.values() != null)) {
            runs.put(now.design(), write(run, now, false));
            if (now.values() == null) {
                note(grid, row, "taken as failed, so the search keeps away");
            } else if (before != null) {
                note(grid, row, "taken in place of an earlier failure of the same design");
            }
        } else {
            note(
                    grid,
                    row,
                    now.equals(before)
                            ? "left out as repeated"
                            : "left out as repeated, with another " + String.join(" or ", compared(run))
                                    + "; the first value stands");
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
        return counting(entry -> true);
    }

    /** Those that count and have a result. */
    public List<Observation> successes() {
        return counting(entry -> entry.values() != null);
    }

    /** Those that count and have none. */
    public List<Observation> failures() {
        return counting(entry -> entry.values() == null);
    }

    private List<Observation> counting(Predicate<Entry> which) {
        return ComputedList.of(
                runs.values().stream()
                        .filter(entry -> !entry.excluded() && which.test(entry))
                        .toList(),
                this::read);
    }

    /** With the excluded ones, in the tables' order. */
    public List<Run> all() {
        return ComputedList.of(List.copyOf(runs.values()), entry -> new Run(read(entry), entry.excluded()));
    }

    @Override
    public void close() {
        store.close();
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
