package io.winnow.model.study;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Small studies for tests. */
final class Studies {
    private Studies() {}

    /** The smallest study, with these keys added or replaced. */
    static StudyDefinition with(String... keys) {
        Map<String, String> lines = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                "name: small",
                                "variables: [{name: x, lower: 0, upper: 1}]",
                                "objectives: [{name: y}]",
                                "fidelities: [{name: high, cost: 1, command: run}]",
                                "stop: {cost: 9}"),
                        Stream.of(keys))
                .forEach(line -> lines.put(line.substring(0, line.indexOf(':')), line));
        return StudyReader.read(String.join("\n", lines.values()).getBytes(StandardCharsets.UTF_8));
    }
}
