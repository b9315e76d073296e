package io.winnow.worker.solver;

import io.winnow.model.text.Text;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads the outputs that a solver left in {@code results.json} or {@code results.txt}. */
final class ResultsFile {
    static final String JSON = "results.json";
    static final String TEXT = "results.txt";
    static final int MAX_BYTES = 8 << 20;

    private static final int MAX_QUOTED = 60;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?+(?:\\d++(?:\\.\\d*+)?+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+");
    private static final Pattern LINE = Pattern.compile("\"?+([^=:\\s\"]++)\"?+\\s*+[=:\\s]?+\\s*+([^#]*+).*+");
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private record Entry(String name, String text, int line) {
        OptionalDouble value() {
            double value = NUMBER.matcher(text).matches()
                    ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
                    : Double.NaN;
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        }
    }

    private ResultsFile() {}

    static Map<String, Double> read(Path directory, List<String> required) throws IOException, BadResults {
        for (String name : List.of(JSON, TEXT)) {
            if (Files.isRegularFile(directory.resolve(name))) {
                try (InputStream file = Files.newInputStream(directory.resolve(name))) {
                    return parse(name, file.readNBytes(MAX_BYTES + 1), required);
                }
            }
        }
        throw new BadResults("the solver exited with 0 but wrote neither " + JSON + " nor " + TEXT);
    }

    /** The required outputs under the study's spelling, then every other finite number of the file. */
    static Map<String, Double> parse(String file, byte[] content, List<String> required) throws BadResults {
        if (content.length > MAX_BYTES) {
            throw new BadResults(file + " is larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        String text = Text.decode(content);
        if (text.isBlank()) {
            throw new BadResults(file + " is empty");
        }
        List<Entry> entries = file.equals(JSON) ? members(text) : lines(text);
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (String name : required) {
            outputs.put(name, find(file, name, entries));
        }
        for (Entry entry : entries) {
            if (outputs.size() < Report.MAX_OUTPUTS
                    && Report.isOutputName(entry.name())
                    && required.stream().noneMatch(entry.name()::equalsIgnoreCase)) {
                entry.value().ifPresent(value -> outputs.put(entry.name(), value));
            }
        }
        return outputs;
    }

    private static double find(String file, String name, List<Entry> entries) throws BadResults {
        boolean exact = entries.stream().anyMatch(entry -> entry.name().equals(name));
        List<Entry> found = entries.stream()
                .filter(entry ->
                        exact ? entry.name().equals(name) : entry.name().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            String names =
                    entries.stream().map(entry -> quote(entry.name())).limit(10).collect(Collectors.joining(", "));
            throw new BadResults(file + " has no output '" + name + "'" + (names.isEmpty() ? "" : "; it has " + names));
        }
        Entry first = found.get(0);
        for (Entry entry : found) {
            if (entry.value().isEmpty()) {
                throw new BadResults(file + ", line " + entry.line() + ": " + name + " is " + quote(entry.text())
                        + ", not a finite number" + (entry.text().contains(",") ? " with a decimal point" : ""));
            }
            if (!entry.value().equals(first.value())) {
                throw new BadResults(
                        file + " gives " + name + " two values, on lines " + first.line() + " and " + entry.line());
            }
        }
        return first.value().orElseThrow();
    }

    private static List<Entry> members(String text) throws BadResults {
        List<Entry> entries = new ArrayList<>();
        try (JsonParser parser = LENIENT.createParser(ObjectReadContext.empty(), text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadResults(JSON + " must hold one object, such as {\"loss\": 2.7}");
            }
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                entries.add(new Entry(
                        name,
                        parser.getString().strip(),
                        parser.currentTokenLocation().getLineNr()));
                parser.skipChildren();
            }
            if (parser.nextToken() != null) {
                throw new BadResults(JSON + " holds more than one JSON value");
            }
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadResults(JSON + line + ": not valid JSON: " + e.getOriginalMessage());
        }
        return entries;
    }

    /** Titles, comments and prose are passed over: without an equals sign, only a name and a number make an entry. */
    private static List<Entry> lines(String text) {
        List<Entry> entries = new ArrayList<>();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            number++;
            String line = lines.next().strip();
            Matcher part = LINE.matcher(line);
            if (!line.startsWith("#") && part.matches()) {
                Entry entry = new Entry(part.group(1), part.group(2).strip(), number);
                if (line.substring(part.end(1), part.start(2)).contains("=")
                        || entry.value().isPresent()) {
                    entries.add(entry);
                }
            }
        }
        return entries;
    }

    private static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }
}
