package io.winnow.service.insight;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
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

    private HistoryCsv() {}

    /** @param amended whether more than its name or its stops have changed. Those alone add no column */
    static String of(StudyDefinition study, List<Evaluation> history, boolean amended) throws IOException {
        List<String> variables = study.variables().stream().map(Variable::name).toList();
        Set<String> outputs = new LinkedHashSet<>(study.requiredOutputs());
        history.forEach(run -> outputs.addAll(run.outputs().keySet()));

        boolean constrained = !study.constraints().isEmpty();
        Feasibility feasibility = new Feasibility(study);
        List<String> last = constrained ? List.of("failure", "origin", "feasible") : List.of("failure", "origin");
        boolean anyExcluded = history.stream().anyMatch(Evaluation::excluded);
        // These come last, so where a variable or an output has such a name, it is ours that gets the underscore.
        List<String> later = Stream.of(anyExcluded ? "excluded" : "", amended ? "revision" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        List<String> headings = outputs.stream()
                .map(name -> last.contains(name.toLowerCase(Locale.ROOT))
                                && !study.requiredOutputs().contains(name)
                        ? name + "_"
                        : name)
                .toList();
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
            printer.printRecord(distinct(Stream.of(Evaluation.COLUMNS, variables, headings, last, later)
                    .flatMap(Collection::stream)
                    .toList()));
            for (Evaluation run : history) {
                List<@Nullable Object> row = new ArrayList<>(
                        List.of(run.evaluation(), run.iteration(), run.fidelity(), Words.of(run.state())));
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
                                    ? feasibility.violation(run.variables(), run.outputs()) == 0
                                    : null);
                }
                if (anyExcluded) {
                    row.add(run.excluded());
                }
                if (amended) {
                    row.add(run.revision());
                }
                printer.printRecord(row);
            }
        }
        return text.toString();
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
