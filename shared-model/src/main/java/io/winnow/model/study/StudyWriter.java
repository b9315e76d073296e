package io.winnow.model.study;

import io.winnow.model.text.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes a definition as a study file for people to edit, which {@link StudyReader} reads as the same study. */
public final class StudyWriter {
    private static final double MAX_WHOLE = 1e15;

    private StudyWriter() {}

    public static String yaml(StudyDefinition study) {
        ObjectNode tree = Json.MAPPER.valueToTree(study);
        List<ObjectNode> variables = objects(tree, "variables");
        variables.stream()
                .filter(variable -> variable.path("scale").asString("").equals("linear"))
                .forEach(variable -> variable.remove("scale"));
        // The reader lists the arrays that have a count first, so their order holds only if all have one or none.
        List<ObjectNode> folded = new ArrayList<>(variables);
        if (study.arrays().stream().allMatch(array -> fold(array, folded))) {
            tree.remove("arrays");
            tree.putArray("variables").addAll(folded);
        }
        List<ObjectNode> fidelities = objects(tree, "fidelities");
        for (String key : WiringReader.SHARED) {
            JsonNode value = fidelities.get(0).path(key);
            if (!value.isMissingNode() && fidelities.stream().allMatch(fidelity -> value.equals(fidelity.path(key)))) {
                fidelities.forEach(fidelity -> fidelity.remove(key));
                tree.set(key, value);
            }
        }
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return new Yaml(options).dump(plain(tree));
    }

    private static List<ObjectNode> objects(ObjectNode tree, String key) {
        return tree.path(key).valueStream().map(ObjectNode.class::cast).toList();
    }

    /** Puts one entry with a count in place of an array's members, if they stand in a row and differ only in name. */
    private static boolean fold(String array, List<ObjectNode> variables) {
        List<String> names = variables.stream()
                .map(variable -> variable.path("name").asString())
                .toList();
        int count = VariableArrays.members(array, names).size();
        int first = names.indexOf(VariableArrays.member(array, 1));
        if (first < 0 || first + count > variables.size()) {
            return false;
        }
        ObjectNode keys = variables.get(first).deepCopy();
        for (int i = 0; i < count; i++) {
            if (!keys.put("name", VariableArrays.member(array, i + 1)).equals(variables.get(first + i))) {
                return false;
            }
        }
        keys.remove("name");
        variables.subList(first, first + count).clear();
        variables.add(
                first,
                Json.MAPPER
                        .createObjectNode()
                        .put("name", array)
                        .put("count", count)
                        .setAll(keys));
        return true;
    }

    private static Object plain(JsonNode node) {
        if (node.isObject()) {
            Map<String, Object> members = new LinkedHashMap<>();
            node.properties().stream()
                    .filter(member -> !member.getValue().isNull())
                    .forEach(member -> members.put(member.getKey(), plain(member.getValue())));
            return members;
        }
        if (node.isArray()) {
            return new ArrayList<>(node.valueStream().map(StudyWriter::plain).toList());
        }
        if (node.isFloatingPointNumber()) {
            double number = node.doubleValue();
            boolean whole = Math.abs(number) < MAX_WHOLE && Double.compare(number, (double) (long) number) == 0;
            return whole ? (Object) (long) number : (Object) number;
        }
        return node.isNumber() ? node.numberValue() : node.isBoolean() ? (Object) node.booleanValue() : node.asString();
    }
}
