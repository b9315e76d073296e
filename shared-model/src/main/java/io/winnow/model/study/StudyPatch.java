package io.winnow.model.study;

import io.winnow.model.text.Json;
import io.winnow.model.text.Text;
import java.util.List;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes a study by a JSON merge patch (RFC 7396) of its definition. */
public final class StudyPatch {
    private static final int MAX_VALUES = 100_000;
    private static final int MAX_DEPTH = 20;

    private StudyPatch() {}

    /** @throws InvalidStudyException if it leaves a study that is not valid, or that breaks the {@link AmendmentRules} */
    public static StudyDefinition apply(StudyDefinition study, JsonNode patch) {
        new Checks()
                .that(
                        patch.isObject() && !patch.isEmpty(),
                        "",
                        "must be an object with keys of the study, such as {\"stop\": {\"cost\": 80}}")
                .orThrow();
        ObjectNode tree = Json.MAPPER.valueToTree(study);
        if (!patch.has("fidelities")) {
            WiringReader.SHARED.stream().filter(patch::has).forEach(key -> takeFromFidelities(tree, key));
        }
        if (patch.has("variables")) {
            List<String> names = patch.get("variables").findValuesAsString("name");
            tree.withArrayProperty("arrays")
                    .removeIf(array ->
                            VariableArrays.members(array.asString(), names).isEmpty());
        }
        if (tree.get("baseline") instanceof ObjectNode baseline) {
            // A definition has a value for each member of an array, which would hide the patch's value for them all.
            patch.path("baseline").properties().forEach(entry -> {
                baseline.remove(VariableArrays.members(entry.getKey(), baseline.propertyNames()));
            });
        }
        try {
            StudyDefinition patched = StudyReader.readAmended(Json.MAPPER.writeValueAsBytes(merge(tree, patch)));
            AmendmentRules.check(study, patched);
            return patched;
        } catch (InvalidStudyException e) {
            // The lines would be those of a text that the sender never saw.
            throw new InvalidStudyException(e.faults().stream()
                    .map(fault -> new Fault(fault.place(), 0, fault.message()))
                    .toList());
        }
    }

    /** A patch that is written in YAML. Its scalars stay text, since the key that holds one gives it its type. */
    public static JsonNode ofYaml(byte[] text) {
        return toJson(StudyReader.parse(Text.decode(text)), new int[] {MAX_VALUES}, 0);
    }

    /** @param left how many more values it may hold, as aliases can multiply them */
    private static JsonNode toJson(Node node, int[] left, int depth) {
        new Checks()
                .that(left[0]-- > 0 && depth < MAX_DEPTH, "", "has too many values, or holds itself")
                .orThrow();
        if (node instanceof MappingNode mapping) {
            ObjectNode object = Json.MAPPER.createObjectNode();
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
                new Checks()
                        .that(
                                object.replace(key, toJson(entry.getValueNode(), left, depth + 1)) == null,
                                Text.printable(key),
                                "is given twice")
                        .orThrow();
            }
            return object;
        }
        if (node instanceof SequenceNode list) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(list.getValue().stream()
                            .map(item -> toJson(item, left, depth + 1))
                            .toList());
        }
        return node.getTag().equals(Tag.NULL)
                ? Json.MAPPER.nullNode()
                : Json.MAPPER.getNodeFactory().stringNode(((ScalarNode) node).getValue());
    }

    /** A definition keeps in each fidelity what its file gave at the top, where it would hide the patch's value. */
    private static void takeFromFidelities(ObjectNode study, String key) {
        List<JsonNode> fidelities = study.get("fidelities").valueStream().toList();
        long values = fidelities.stream()
                .filter(fidelity ->
                        fidelity.has("command") || fidelities.stream().noneMatch(other -> other.has("command")))
                .map(fidelity -> fidelity.path(key))
                .distinct()
                .count();
        new Checks()
                .that(
                        values == 1,
                        key,
                        "differs between the fidelities, so change it in them, and send 'fidelities' whole")
                .orThrow();
        fidelities.forEach(fidelity -> ((ObjectNode) fidelity).remove(key));
    }

    /** A null stays in place, and the reader takes it for a key that is left out. */
    private static JsonNode merge(JsonNode target, JsonNode patch) {
        if (!(target instanceof ObjectNode object) || !patch.isObject()) {
            return patch;
        }
        patch.properties()
                .forEach(entry -> object.set(entry.getKey(), merge(object.path(entry.getKey()), entry.getValue())));
        return object;
    }
}
