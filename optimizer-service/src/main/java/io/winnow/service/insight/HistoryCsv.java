package io.winnow.service.insight;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Gradients;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Scratch;
import io.winnow.model.text.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A table with a row for each evaluation, at full precision. */
final class HistoryCsv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final StudyDefinition study;
    private final boolean amended;
    private final List<String> variables;
    private final List<String> continuous;
    private final boolean constrained;
    private final Map<String, Feasibility> feasibility = new HashMap<>();
    private final Set<Integer> front;

    // The columns that only the runs can tell.
    private final Set<String> outputs;
    private final Set<String> withGradient = new LinkedHashSet<>();
    private boolean anyExcluded;

    private HistoryCsv(StudyDefinition study, Set<Integer> front, boolean amended) {
        this.front = front;
        this.study = study;
        this.amended = amended;
        variables = study.variables().stream().map(Variable::name).toList();
        constrained = !study.constraints().isEmpty();
        study.fidelities().forEach(fidelity -> feasibility.put(fidelity.name(), new Feasibility(study, fidelity)));
        outputs = new LinkedHashSet<>(study.requiredOutputs());
        continuous = study.continuousVariables();
        study.fidelities().forEach(fidelity -> withGradient.addAll(study.gradientOutputs(fidelity)));
    }

    /**
     * The text in UTF-8, for the caller to close.
     *
     * @param history is read again for as long as it turns out to need further columns
     * @param front the numbers of the runs that are on it, if the study has several objectives
     * @param amended whether more than its name or its stops have changed. Those alone add no column
     */
    static Scratch of(
            StudyDefinition study, Iterable<Evaluation> history, Set<Integer> front, boolean amended, Path folder)
            throws IOException {
        HistoryCsv table = new HistoryCsv(study, front, amended);
        while (true) {
            Scratch text = new Scratch(folder);
            boolean whole = false;
            try {
                whole = table.write(history, text);
            } finally {
                if (!whole) {
                    text.close();
                }
            }
            if (whole) {
                return text;
            }
        }
    }

    /** Says whether the header that it began with had all the columns. */
    private boolean write(Iterable<Evaluation> history, Scratch text) throws IOException {
        boolean whole = true;
        try (CSVPrinter printer =
                new CSVPrinter(new BufferedWriter(new OutputStreamWriter(text.output(), UTF_8)), FORMAT)) {
            printer.printRecord(header());
            for (Evaluation run : history) {
                whole &= !outputs.addAll(run.outputs().keySet()) && (anyExcluded || !run.excluded());
                whole &= !withGradient.addAll(run.gradients().keySet());
                anyExcluded |= run.excluded();
                if (whole) {
                    printer.printRecord(row(run));
                }
            }
        }
        return whole;
    }

    private List<String> header() {
        List<String> last = constrained ? List.of("failure", "origin", "feasible") : List.of("failure", "origin");
        // These come last, so where a variable or an output has such a name, it is ours that gets the underscore.
        List<String> later = Stream.of(
                        anyExcluded ? "excluded" : "", amended ? "revision" : "", study.multiObjective() ? "front" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        List<String> headings = outputs.stream()
                .map(name -> last.contains(name.toLowerCase(Locale.ROOT))
                                && !study.requiredOutputs().contains(name)
                        ? name + "_"
                        : name)
                .toList();
        List<String> slopes = withGradient.stream()
                .flatMap(output -> continuous.stream().map(variable -> Gradients.column(output, variable)))
                .toList();
        return distinct(Stream.of(Evaluation.COLUMNS, variables, headings, last, later, slopes)
                .flatMap(Collection::stream)
                .toList());
    }

    private List<@Nullable Object> row(Evaluation run) {
        List<@Nullable Object> row =
                new ArrayList<>(List.of(run.evaluation(), run.iteration(), run.fidelity(), Words.of(run.state())));
        variables.forEach(name -> row.add(
                run.variables().get(name) instanceof String label
                        ? inert(label)
                        : run.variables().get(name)));
        outputs.forEach(name -> row.add(run.outputs().get(name)));
        row.add(inert(requireNonNullElse(run.failure(), "")));
        row.add(Words.of(run.origin()));
        if (constrained) {
            row.add(
                    run.state() == EvaluationState.SUCCEEDED
                            ? requireNonNull(feasibility.get(run.fidelity())).violation(run.variables(), run.outputs())
                                    == 0
                            : null);
        }
        if (anyExcluded) {
            row.add(run.excluded());
        }
        if (amended) {
            row.add(run.revision());
        }
        if (study.multiObjective()) {
            row.add(front.contains(run.evaluation()));
        }
        for (String output : withGradient) {
            Map<String, Double> slopes = run.gradients().getOrDefault(output, Map.of());
            continuous.forEach(variable -> row.add(slopes.get(variable)));
        }
        return row;
    }

    /** A solver may give a further output any name, that of a variable too. */
    private static List<String> distinct(List<String> names) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> header = new ArrayList<>();
        for (String name : names) {
            String free = inert(name);
            while (!taken.add(free)) {
                free += "_";
            }
            header.add(free);
        }
        return header;
    }

    /** Keeps a spreadsheet from taking a solver's words for a formula. */
    private static String inert(String text) {
        return text.stripLeading().matches("(?s)[=+@-].*") ? "'" + text : text;
    }
}
