package io.winnow.model.amendment;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The differences between two revisions of a study, as lines for people. */
public final class StudyDiff {
    private static final int LONGEST_VALUE = 200;

    private StudyDiff() {}

    /** Such as {@code variables.chord.upper: from 35.9 to 38.0}. */
    public static List<String> of(StudyDefinition before, StudyDefinition after) {
        return between("", Json.MAPPER.valueToTree(before), Json.MAPPER.valueToTree(after))
                .toList();
    }

    /** The paths that were added, removed or changed. */
    public static List<String> paths(List<StudyFile> before, List<StudyFile> after) {
        Set<StudyFile> kept = new HashSet<>(before);
        kept.retainAll(Set.copyOf(after));
        return Stream.concat(before.stream(), after.stream())
                .filter(file -> !kept.contains(file))
                .map(StudyFile::path)
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<String> between(String place, JsonNode before, JsonNode after) {
        if (before.equals(after)) {
            return Stream.of();
        }
        Map<String, JsonNode> earlier = parts(before);
        Map<String, JsonNode> later = parts(after);
        if (earlier.isEmpty() || later.isEmpty()) {
            return Stream.of(place + ": "
                    + (before.isMissingNode()
                            ? "added as " + show(after)
                            : after.isMissingNode() ? "removed" : "from " + show(before) + " to " + show(after)));
        }
        return earlier.equals(later)
                ? Stream.of(place + ": in another order")
                : Stream.concat(earlier.keySet().stream(), later.keySet().stream())
                        .distinct()
                        .flatMap(key -> between(
                                place.isEmpty() ? key : place + "." + key,
                                earlier.getOrDefault(key, MissingNode.getInstance()),
                                later.getOrDefault(key, MissingNode.getInstance())));
    }

    /** An object's members, or a list's objects by their names. Any other value has none. */
    private static Map<String, JsonNode> parts(JsonNode value) {
        Map<String, JsonNode> parts = new LinkedHashMap<>();
        value.properties().forEach(member -> parts.put(member.getKey(), member.getValue()));
        if (value.isArray() && value.valueStream().allMatch(JsonNode::isObject)) {
            value.forEach(item -> parts.put(
                    item.has("name")
                            ? item.get("name").asString()
                            : "'" + item.path("expression").asString("") + "'",
                    item));
        }
        return parts;
    }

    private static String show(JsonNode value) {
        String text = value.toString();
        return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
    }
}
