package io.winnow.worker.solver.outputs;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The results file of a driver written for Dakota: values with optional labels, or JSON. */
final class DakotaResults {
    private static final Pattern TOKEN = Pattern.compile("\\[|[^\\s\\[]++");

    private DakotaResults() {}

    /** @param names of the functions, in their order */
    static NamedValues parse(String text, DakotaOptions options, List<String> names) throws BadResults {
        String file = options.resultsFile();
        String start = text.stripLeading();
        if (start.regionMatches(true, 0, "fail", 0, 4)) {
            throw new BadResults(file + " says "
                    + PrintedValue.quote(start.lines().findFirst().orElseThrow().strip()));
        }
        if (start.startsWith("{")) {
            if (LooseJson.at(text, file, "/fail").stream()
                    .anyMatch(flag -> List.of("true", "1").contains(flag.text().toLowerCase(Locale.ROOT)))) {
                throw new BadResults(file + " says that the run failed");
            }
            return new NamedValues(file, LooseJson.members(text, file, "/functions"));
        }
        List<Map.Entry<String, PrintedValue>> values = labelled(text, file);
        if (options.labeled()) {
            return new NamedValues(file, values);
        }
        if (values.size() < names.size()) {
            throw new BadResults(file + " has no value for " + names.get(values.size()));
        }
        // As in Dakota, a wrong count is an error: the first value might then not be the objective.
        if (values.size() > names.size()) {
            throw values.get(names.size())
                    .getValue()
                    .fault("has " + values.size() + " values where the study asks for " + names.size()
                            + "; if they have labels, set 'dakota: {labeled: true}'");
        }
        return new NamedValues(
                file,
                IntStream.range(0, names.size())
                        .mapToObj(i -> Map.entry(names.get(i), values.get(i).getValue()))
                        .toList());
    }

    /** The values up to the first gradient, which nobody asked for. One with no label has an empty one. */
    private static List<Map.Entry<String, PrintedValue>> labelled(String text, String file) throws BadResults {
        List<Map.Entry<String, PrintedValue>> values = new ArrayList<>();
        int count = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            int number = ++count;
            for (Matcher token = TOKEN.matcher(lines.next()); token.find(); ) {
                PrintedValue word = new PrintedValue(token.group(), file, () -> number);
                int last = values.size() - 1;
                if (word.text().equals("[") || values.size() > Report.MAX_OUTPUTS) {
                    return values;
                } else if (SolverNumbers.looksLikeOne(word.text())) {
                    values.add(Map.entry("", word));
                } else if (last >= 0 && values.get(last).getKey().isEmpty()) {
                    values.set(last, Map.entry(word.text(), values.get(last).getValue()));
                } else {
                    throw word.fault(PrintedValue.quote(word.text()) + " stands where a number is due");
                }
            }
        }
        return values;
    }
}
