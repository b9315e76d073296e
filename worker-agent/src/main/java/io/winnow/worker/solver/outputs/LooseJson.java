package io.winnow.worker.solver.outputs;

import io.winnow.model.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;

/** JSON as solvers write it by hand: with Fortran's numbers, C's {@code -nan}, single quotes and a last comma. */
final class LooseJson {
    /** A string, or a bare word, which is put in quotes so that the parser leaves it as it is. */
    private static final Pattern TOKEN =
            Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"?+|'(?:[^'\\\\]++|\\\\.)*+'?+|([^\\s\"',:\\[\\]{}\\\\]++)");

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private static final ObjectReader TREES = Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private LooseJson() {}

    /** The members of the object at a pointer, in their order. One that holds others has its opening bracket as text. */
    static List<Map.Entry<String, PrintedValue>> members(String text, String file, String pointer) throws BadResults {
        List<Map.Entry<String, PrintedValue>> members = new ArrayList<>();
        walk(
                text,
                file,
                (place, value) -> {
                    JsonPointer parent = place.head();
                    if (parent != null && parent.toString().equals(pointer)) {
                        members.add(Map.entry(place.last().getMatchingProperty(), value));
                    }
                },
                pointer.split("/", -1).length);
        return members;
    }

    /** The values at a pointer: more than one if a name is given twice. */
    static List<PrintedValue> at(String text, String file, String pointer) throws BadResults {
        List<PrintedValue> found = new ArrayList<>();
        walk(
                text,
                file,
                (place, value) -> {
                    if (place.toString().equals(pointer)) {
                        found.add(value);
                    }
                },
                pointer.split("/", -1).length - 1);
        return found;
    }

    /** Visits the values that lie so many levels deep. */
    private static void walk(String text, String file, BiConsumer<JsonPointer, PrintedValue> visitor, int depth)
            throws BadResults {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), quoted(text))) {
            int level = 0;
            do {
                JsonToken token = parser.nextToken();
                if (token == null || token.isStructEnd()) {
                    level--;
                } else if (token != JsonToken.PROPERTY_NAME) {
                    if (level == depth) {
                        int line = parser.currentTokenLocation().getLineNr();
                        visitor.accept(
                                parser.streamReadContext().pathAsPointer(),
                                new PrintedValue(parser.getString().strip(), file, () -> line));
                    }
                    level += token.isStructStart() ? 1 : 0;
                }
            } while (level > 0);
            if (parser.nextToken() != null) {
                throw new BadResults(file + " holds more than one JSON value");
            }
        } catch (JacksonException e) {
            throw invalid(file, e);
        }
    }

    /**
     * The members of the object that the outermost one has under a name, with their numbers as text. None if it has no such
     * object. The name matches in any case.
     *
     * @throws BadResults if a name within one of them is given twice
     */
    static List<Map.Entry<String, JsonNode>> trees(String text, String file, String name) throws BadResults {
        List<Map.Entry<String, JsonNode>> members = new ArrayList<>();
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), quoted(text))) {
            parser.nextToken();
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                if (parser.nextToken() == JsonToken.START_OBJECT && key.equalsIgnoreCase(name)) {
                    for (String member = parser.nextName(); member != null; member = parser.nextName()) {
                        parser.nextToken();
                        members.add(Map.entry(member, TREES.readTree(parser)));
                    }
                } else {
                    parser.skipChildren();
                }
            }
        } catch (JacksonException e) {
            throw invalid(file, e);
        }
        return members;
    }

    private static String quoted(String text) {
        return TOKEN.matcher(text).replaceAll(token -> token.group(1) == null ? "$0" : "\"$0\"");
    }

    private static BadResults invalid(String file, JacksonException e) {
        String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
        String cause = String.valueOf(e.getOriginalMessage()).replaceFirst(" for `ObjectNode`.*", "");
        return new BadResults(file + line + ": not valid JSON: " + cause);
    }
}
