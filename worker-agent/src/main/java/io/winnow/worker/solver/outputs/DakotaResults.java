package io.winnow.worker.solver.outputs;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The results files of drivers written for Dakota: values with optional labels, or JSON. */
final class DakotaResults {
    private static final Pattern TOKEN = Pattern.compile("\\[|[^\\s\\[]++");
    private static final Pattern WORD = Pattern.compile("(?U)\\w(?:.*\\w)?");

    private DakotaResults() {}

    static void clearOld(Path directory, DakotaOptions options) throws IOException {
        Disk.delete(directory.resolve(options.resultsFile()));
        for (String file : options.driversResults()) {
            Disk.delete(directory.resolve(file));
        }
    }

    /**
     * The sum of the drivers' results. A further output counts only if every driver gives it.
     *
     * @param responses what the drivers were asked for, in their order
     * @param required those of them that must have a value
     */
    static Map<String, Double> read(Path directory, Wiring wiring, List<String> responses, List<String> required)
            throws IOException, BadResults {
        DakotaOptions options = DakotaOptions.of(wiring);
        List<Map<String, Double>> parts = new ArrayList<>();
        for (String file : options.summedResults()) {
            if (!Files.isRegularFile(directory.resolve(file))) {
                throw new BadResults(
                        (options.outputFilter() == null ? "the driver" : "the output filter") + " wrote no " + file);
            }
            parts.add(parse(SmallFile.read(directory.resolve(file), file), file, options.labeled(), responses)
                    .outputs(required, wiring));
        }
        Map<String, Double> sum = new LinkedHashMap<>(parts.get(0));
        for (Map<String, Double> part : parts.subList(1, parts.size())) {
            sum.replaceAll((name, value) -> value + part.getOrDefault(name, Double.NaN));
        }
        sum.values().removeIf(value -> !Double.isFinite(value));
        for (String name : required) {
            if (!sum.containsKey(name)) {
                throw new BadResults("the drivers' values of " + name + " have no finite sum");
            }
        }
        return sum;
    }

    /** @param names of the responses, in their order */
    static NamedValues parse(String text, String file, boolean labeled, List<String> names) throws BadResults {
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
        if (labeled) {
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
                            + "; list them all in their order, as in 'dakota: {responses: [a, b]}',"
                            + " or if they have labels, set 'dakota: {labeled: true}'");
        }
        checkLabels(values, names);
        return new NamedValues(
                file,
                IntStream.range(0, names.size())
                        .mapToObj(i -> Map.entry(names.get(i), values.get(i).getValue()))
                        .toList());
    }

    /**
     * A label is free text, unless it names another response. Some drivers put one label after every value, so one that also
     * stands in its own place contradicts nothing.
     */
    private static void checkLabels(List<Map.Entry<String, PrintedValue>> values, List<String> names)
            throws BadResults {
        List<String> words = names.stream().map(DakotaResults::bare).toList();
        List<String> labels = values.stream().map(value -> bare(value.getKey())).toList();
        for (int i = 0; i < labels.size(); i++) {
            String label = labels.get(i);
            int due = words.indexOf(label);
            if (!label.isEmpty()
                    && due >= 0
                    && !words.get(i).equals(label)
                    && !labels.get(due).equals(label)) {
                throw values.get(i)
                        .getValue()
                        .fault("the value labelled "
                                + PrintedValue.quote(values.get(i).getKey()) + " stands where "
                                + names.get(i) + " is due; set 'dakota: {labeled: true}' to go by the labels,"
                                + " or list the driver's order in 'responses' there");
            }
        }
    }

    /** In lower case, and without quotes or punctuation around it. */
    private static String bare(String label) {
        Matcher word = WORD.matcher(label);
        return word.find() ? word.group().toLowerCase(Locale.ROOT) : "";
    }

    /** The values up to the first gradient. One with no label has an empty one. */
    static List<Map.Entry<String, PrintedValue>> labelled(String text, String file) throws BadResults {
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
