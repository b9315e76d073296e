package io.winnow.worker.solver.outputs;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.GradientReader;
import io.winnow.model.text.Words;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The object {@code gradients} of a results file in JSON, Winnow's or Dakota's. */
final class JsonGradients {
    private JsonGradients() {}

    /** @param outputs those whose gradients are due */
    static Gradients parse(String text, String file, List<String> outputs, GradientReader reader) throws BadResults {
        List<Map.Entry<String, JsonNode>> members = LooseJson.trees(text, file, "gradients");
        if (members.isEmpty()) {
            throw new BadResults(file + " has no object 'gradients' with a gradient by output");
        }
        List<String> names = members.stream().map(Map.Entry::getKey).toList();
        Gradients all = Gradients.NONE;
        for (String output : outputs) {
            List<JsonNode> found = members.stream()
                    .filter(member -> names.contains(output)
                            ? member.getKey().equals(output)
                            : member.getKey().equalsIgnoreCase(output))
                    .map(Map.Entry::getValue)
                    .distinct()
                    .toList();
            if (found.size() == 1) {
                all = all.and(RunGradients.from(file, output, () -> reader.read(output, found.get(0))));
            } else {
                all = all.and(Gradients.lost(
                        output,
                        found.isEmpty()
                                ? file + " has gradients only of " + Words.list(names)
                                : file + " gives it twice"));
            }
        }
        return all;
    }
}
