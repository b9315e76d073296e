package io.winnow.worker.solver.outputs;

import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Winnow's own {@code results.json} and {@code results.txt}. */
final class ResultsFile {
    static final String JSON = "results.json";
    static final String TEXT = "results.txt";
    private static final Pattern LINE = Pattern.compile("\"?+([^=:\\s\"]++)\"?+\\s*+[=:\\s]?+\\s*+([^#]*+).*+");

    private ResultsFile() {}

    static NamedValues read(Path directory, List<String> required) throws IOException, BadResults {
        for (String name : List.of(JSON, TEXT)) {
            if (Files.isRegularFile(directory.resolve(name))) {
                return parse(name, SmallFile.read(directory.resolve(name), name), required);
            }
        }
        throw new BadResults("the solver exited with 0 but wrote neither " + JSON + " nor " + TEXT
                + ", and no rule under 'outputs' reads " + String.join(", ", required));
    }

    static NamedValues parse(String file, String text, List<String> required) throws BadResults {
        if (file.equals(JSON) && !text.stripLeading().startsWith("{")) {
            throw new BadResults(JSON + " must hold one object, such as {\"loss\": 2.7}");
        }
        return new NamedValues(file, file.equals(JSON) ? LooseJson.members(text, file, "") : lines(text, required));
    }

    /** Titles, comments and prose are passed over: without an equals sign, only a name and a number make an entry. */
    private static List<Map.Entry<String, PrintedValue>> lines(String text, List<String> required) {
        List<Map.Entry<String, PrintedValue>> entries = new ArrayList<>();
        Map<String, Integer> further = new HashMap<>();
        int count = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            int number = ++count;
            String line = lines.next().strip();
            Matcher part = LINE.matcher(line);
            if (!line.startsWith("#") && part.matches()) {
                String value = part.group(2).strip();
                if (line.substring(part.end(1), part.start(2)).contains("=") || SolverNumbers.looksLikeOne(value)) {
                    keep(
                            Map.entry(part.group(1), new PrintedValue(value, TEXT, () -> number)),
                            entries,
                            further,
                            required);
                }
            }
        }
        return entries;
    }

    /**
     * The rows of a table are no outputs, and a file of endless ones must not fill the worker's memory. So a further output
     * keeps only its last value.
     *
     * @param further the place of each of those among the entries
     */
    private static void keep(
            Map.Entry<String, PrintedValue> entry,
            List<Map.Entry<String, PrintedValue>> entries,
            Map<String, Integer> further,
            List<String> required) {
        String name = entry.getKey();
        Integer place = further.get(name);
        if (place != null) {
            entries.set(place, entry);
        } else if (required.stream().anyMatch(name::equalsIgnoreCase)) {
            if (entries.size() < 4 * Report.MAX_OUTPUTS) {
                entries.add(entry);
            }
        } else if (entries.size() < 2 * Report.MAX_OUTPUTS
                && SolverNumbers.parse(name).isEmpty()) {
            further.put(name, entries.size());
            entries.add(entry);
        }
    }
}
