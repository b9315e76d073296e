package io.winnow.model.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** Holds the schema that editors use to what {@link StudyReader} accepts. */
class StudySchemaTest {
    private static final JsonNode DOCUMENT = Json.MAPPER.readTree(Path.of("src/main/resources/study.schema.json"));
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
    private static final Schema SCHEMA = REGISTRY.getSchema(DOCUMENT);

    @Test
    void isItselfValidDraft7() {
        Schema draft = REGISTRY.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
        assertThat(draft.validate(DOCUMENT)).isEmpty();
    }

    static Stream<Arguments> mappings() {
        return Stream.of(
                arguments("", StudyReader.STUDY),
                arguments("/definitions/variable", ProblemReader.VARIABLE),
                arguments("/definitions/constraint", ProblemReader.CONSTRAINT),
                arguments("/definitions/objective", StudyReader.OBJECTIVE),
                arguments("/definitions/fidelity", StudyReader.FIDELITY),
                arguments("/definitions/resources", StudyReader.RESOURCES),
                arguments("/definitions/stop", StudyReader.STOP),
                arguments("/definitions/import", StudyReader.IMPORT),
                arguments("/definitions/output", WiringReader.OUTPUT),
                arguments("/definitions/dakota", WiringReader.DAKOTA),
                arguments("/definitions/strategy", StrategyReader.KEYS));
    }

    @ParameterizedTest
    @MethodSource("mappings")
    void aMappingDescribesTheReadersKeysAndAllowsNoOthers(String pointer, Section.Keys keys) {
        JsonNode mapping = DOCUMENT.at(pointer);
        assertThat(mapping.path("properties").propertyNames()).containsExactlyInAnyOrderElementsOf(keys.known());
        assertThat(mapping.path("additionalProperties").toString()).isEqualTo("false");
        for (String key : keys.known()) {
            JsonNode property = mapping.path("properties").path(key);
            JsonNode described = property.has("$ref")
                    ? DOCUMENT.at(property.path("$ref").asString().substring(1))
                    : property;
            assertThat(described.path("description").asString("")).as(key).isNotBlank();
        }
    }

    static Stream<Arguments> choices() {
        return Stream.of(
                arguments("variable/properties/scale", Variable.Scale.class),
                arguments("variable/properties/type", Variable.Type.class),
                arguments("objective/properties/goal", Objective.Goal.class),
                arguments("fidelity/properties/protocol", Wiring.Protocol.class),
                arguments("dakota/properties/format", DakotaOptions.Format.class),
                arguments("dakota/properties/order", DakotaOptions.Order.class),
                arguments("import/properties/decimal", ImportSource.Decimal.class),
                arguments("strategy/properties/kernel", StrategyOptions.Kernel.class),
                arguments("strategyName", StrategyOptions.Name.class));
    }

    @ParameterizedTest
    @MethodSource("choices")
    void aChoiceOffersTheReadersWords(String definition, Class<? extends Enum<?>> type) {
        List<String> words = Stream.of(type.getEnumConstants()).map(Words::of).toList();
        assertThat(DOCUMENT.at("/definitions/" + definition + "/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactlyInAnyOrderElementsOf(words);
    }

    static List<Path> shippedStudies() throws IOException {
        try (Stream<Path> examples = Files.list(Path.of("../examples"))) {
            return Stream.concat(
                            examples.map(folder -> folder.resolve("study.yaml")).filter(Files::exists),
                            Stream.of(Path.of("../cli/src/main/resources/init/study.yaml")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("shippedStudies")
    void aShippedStudyIsValid(Path file) throws IOException {
        assertBothAccept(Files.readString(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: 2024",
                "seed: -3",
                "objectives: [{name: y, threshold: 1e-2}, {name: z, goal: maximize}]",
                "constraints: [{name: c, equals: 1, tolerance: 1e-3}]",
                "baseline: {x: 0.5}",
                "variables: [{name: x, count: 3, lower: 0, upper: 1}, {name: h, lower: 2, upper: 2}, {name: m, count: 2, values: [a]}]",
                "accept: residual <= -7",
                "outputs: [{name: y, expression: CL / CD}]",
                "fidelities: [{name: a, cost: 1, external: true, accept: [a == 1], outputs: [{name: y, expression: 2*a}]}]",
                "variables: [{name: on, lower: 1e-7, upper: '1E3', scale: log, type: continuous}]",
                "variables: [{name: n, type: integer, lower: 0, upper: 9, step: 3}, {name: m, values: [no, 7075]}]",
                "constraints: [{name: c, lower: 1e-3}, {expression: 0.1 <= 2*x < 1}]",
                "fidelities: [{name: a, cost: 1, external: true, noise: 0.1}, {name: b, cost: 2, command: run, noisy: yes}]",
                "fidelities: [{name: a, cost: 1, command: run, resources: {partition: 'a,b', tasks: 200, time: 1d, memory: 64GB}}]",
                "strategy: gei",
                "strategy: {kernel: gaussian, orders: 30, highRadius: 1e-2, lowRadius: .1, initialHigh: 2, scouts: 0}",
                "stop: {iterations: 0, target: -1e-3, stall: 5}",
                "stop: {time: 1 hour 30m}",
                "stop: {highFidelityRuns: 1e2}",
                "files: solve.sh",
                "files: [0, 'case/**', a..b]",
                "import: runs.csv",
                "import: {file: runs.csv}",
                "import: [a.csv, {file: ../b.xlsx, sheet: 2024, fidelity: high, columns: {x: 1, y: Y}, decimal: comma}]",
                "templates: deck.inp",
                "delimiters: ['@{', '}@']",
                "sentinel: 1e20",
                "sentinel: [-999, 1e20]",
                "outputs: [{name: y, regex: 'y ='}, {name: a, file: f, column: 2, mean: 5}, {name: b, pointer: /b}]",
                "fidelities: [{name: tunnel, cost: 1, external: true, sentinel: -1}]",
                "fidelities: [{name: 2, cost: 5e-1, command: run, external: no, timeout: 1.5d, parallel: 2, keep: '*.png'}]",
                "fidelities: [{name: a, cost: 1, command: run, constants: {n: 4, mesh: fine, wall: true}, delimiters: []}]",
                "fidelities: [{name: a, cost: 1, command: run, protocol: dakota, dakota: {labeled: yes, components: c}}]"
            })
    void aShortOrUnusualFormIsValid(String line) {
        assertBothAccept(studyWith(line));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: ''",
                "sead: 1",
                "seed: 1.5",
                "pool: Big",
                "constraints: [{name: c}]",
                "constraints: [{expression: x + 1}]",
                "constraints: [{expression: x < 1, upper: 2}]",
                "variables: []",
                "variables: [{name: x, lower: 0}]",
                "variables: [{name: 2x, lower: 0, upper: 1}]",
                "variables: [{name: x, lower: '0,5', upper: 1}]",
                "variables: [{name: x, values: []}]",
                "variables: [{name: x, count: 0, lower: 0, upper: 1}]",
                "accept: [residual]",
                "outputs: [{name: y, expression: a, column: b}]",
                "variables: [{name: x, values: [a, b], lower: 0}]",
                "variables: [{name: x, type: categorical}]",
                "variables: [{name: x, lower: 0, upper: 1, step: 0}]",
                "fidelities: [{name: a, cost: 1, command: run, noise: 0}]",
                "objectives: [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}, {name: f}, {name: g}]",
                "constraints: [{name: c, equals: 1}]",
                "constraints: [{name: c, equals: 1, tolerance: 0}]",
                "constraints: [{name: c, upper: 1, tolerance: 1}]",
                "constraints: [{name: c, equals: 1, tolerance: 1, upper: 3}]",
                "baseline: 0",
                "objectives: [{name: y, goal: best}]",
                "fidelities: [{name: a, cost: 1, command: run, resources: {partition: 'p --uid=0'}}]",
                "fidelities: [{name: a, cost: 1, command: run, resources: {partition: --hold}}]",
                "fidelities: [{name: a, cost: 1, command: run, resources: {memory: 4000}}]",
                "fidelities: [{name: a, cost: 1, command: run, resources: {time: 60}}]",
                "strategy: annealing",
                "strategy: {orders: 31}",
                "strategy: {initialHigh: 1}",
                "stop: {target: 1}",
                "stop: {cost: 0}",
                "stop: {cost: 0e3}",
                "stop: {time: 60}",
                "files: [../mesh]",
                "templates: /etc/deck",
                "import: [{fidelity: high}]",
                "import: {file: a.csv, decimal: dot}",
                "delimiters: ['@']",
                "sentinel: [huge]",
                "outputs: [{name: y}]",
                "outputs: [{name: y, regex: a, column: b}]",
                "outputs: [{name: y, regex: a, mean: 3}]",
                "outputs: [{name: y, pointer: a}]",
                "outputs: [{name: y, column: 0}]",
                "fidelities: [{name: a, cost: 1}]",
                "fidelities: [{name: a, cost: -1e-3, command: run}]",
                "fidelities: [{name: a, cost: 1, command: run, external: true}]",
                "fidelities: [{name: a, cost: 1, external: true, timeout: 1h}]",
                "fidelities: [{name: a, cost: 1, command: run, parallel: 0}]",
                "fidelities: [{name: a, cost: 1, command: run, constants: {n: [1]}}]",
                "fidelities: [{name: a, cost: 1, command: run, dakota: {labeled: true}}]",
                "fidelities: [{name: a, cost: 1, command: run, protocol: dakota, dakota: {resultsFile: a/b}}]"
            })
    void aWrongStudyIsRefusedByBoth(String line) {
        String study = studyWith(line);
        assertThat(SCHEMA.validate(asAnEditorReads(study))).isNotEmpty();
        assertThatThrownBy(() -> StudyReader.read(study.getBytes(UTF_8))).isInstanceOf(InvalidStudyException.class);
    }

    private static void assertBothAccept(String study) {
        assertThat(SCHEMA.validate(asAnEditorReads(study))).isEmpty();
        assertThatCode(() -> StudyReader.read(study.getBytes(UTF_8))).doesNotThrowAnyException();
    }

    /** With YAML 1.1's guess at each value's type. */
    private static JsonNode asAnEditorReads(String study) {
        Object values = new Yaml().load(study);
        return Json.MAPPER.valueToTree(values);
    }

    /** The smallest study, with one key added or replaced. */
    private static String studyWith(String line) {
        Map<String, String> lines = new LinkedHashMap<>();
        Stream.of(
                        "name: small",
                        "variables: [{name: x, lower: 0, upper: 1}]",
                        "objectives: [{name: y}]",
                        "fidelities: [{name: high, cost: 1, command: run}]",
                        "stop: {cost: 9}",
                        line)
                .forEach(each -> lines.put(each.substring(0, each.indexOf(':')), each));
        return String.join("\n", lines.values());
    }
}
