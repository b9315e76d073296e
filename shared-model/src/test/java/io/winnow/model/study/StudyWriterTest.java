package io.winnow.model.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StudyWriterTest {
    private static final String REST = """
            name: '007'
            objectives: [{name: y}]
            stop: {cost: 20}
            """;

    private static String written(String text) {
        StudyDefinition study = StudyReader.read(text.getBytes(UTF_8));
        String yaml = StudyWriter.yaml(study);
        assertThat(StudyReader.read(yaml.getBytes(UTF_8))).as(yaml).isEqualTo(study);
        return yaml;
    }

    static List<Path> studies() throws IOException {
        try (Stream<Path> examples = Files.walk(Path.of("../examples"), 2)) {
            return Stream.concat(
                            Stream.of(Path.of("../compatibility/every-key.yaml")),
                            examples.filter(file -> file.endsWith("study.yaml")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aStudyIsReadBackAsItWas(Path file) throws IOException {
        assertThat(written(Files.readString(file))).startsWith("name: ");
    }

    @Test
    void anArrayKeepsItsCountAndWhatAllFidelitiesShareStandsOnce() {
        assertThat(written(REST + """
                variables: [{name: bump, count: 24, lower: -0.004, upper: 4}, {name: kind, values: ['no', '~', '01']}]
                accept: [residual <= -7]
                fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, external: true}]
                """))
                .contains("  - {name: bump, count: 24, lower: -0.004, upper: 4}\n")
                .containsOnlyOnce("residual");
    }

    @Test
    void anArrayWhoseMembersDifferIsListed() {
        assertThat(written(REST + """
                variables: [{name: b_1, lower: 0, upper: 1}, {name: b_2, lower: 0, upper: 2}]
                arrays: [b]
                fidelities: [{name: high, cost: 1, command: solve}]
                """)).contains("arrays: [b]");
    }

    @Property(tries = 200, seed = "1")
    void anyCommandAndBoundSurvive(
            @ForAll
                    @StringLength(max = 12)
                    @Chars({' ', '\n', '\r', '\t', '#', ':', '"', '\'', '\\', '{', '-', '|', 'é', '\u001b', '0'})
                    String text,
            @ForAll @DoubleRange(min = 1e-12, max = 1e20) @Scale(12) double upper) {
        assertThat(written(REST + "variables: [{name: x, lower: 0, upper: " + upper + "}]\n"
                        + "fidelities: [{name: high, cost: 1, command: "
                        + Json.MAPPER.writeValueAsString(text + "x" + text) + "}]"))
                .contains("command");
    }
}
