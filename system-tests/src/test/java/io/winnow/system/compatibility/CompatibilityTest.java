package io.winnow.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** What was written against a release still works. */
@ParameterizedClass
@MethodSource("io.winnow.system.compatibility.Releases#all")
class CompatibilityTest {
    private final Path release;

    CompatibilityTest(Path release) {
        this.release = release;
    }

    private static JsonNode yaml(Path file) throws IOException {
        Object values = new Yaml().load(Files.readString(file));
        return Json.MAPPER.valueToTree(values);
    }

    private List<Path> files(String folder) throws IOException {
        List<Path> files = Disk.list(release.resolve(folder));
        assertThat(files).isNotEmpty();
        return files;
    }

    @Test
    void theJavaApiHasOnlyGrown() throws IOException {
        assertThat(Surface.java()).containsAll(Files.readAllLines(release.resolve("java-api.txt")));
    }

    @Test
    void theCommandsHaveOnlyGrown() throws IOException {
        assertThat(Surface.commands()).containsAll(Files.readAllLines(release.resolve("commands.txt")));
    }

    @Test
    void theRestApiHasOnlyGrown() throws IOException {
        JsonNode released = yaml(release.resolve("openapi.yaml"));

        assertThat(Releases.losses("", released, yaml(Releases.OPEN_API))).isEmpty();
        assertThat(Releases.losses("", released, Json.MAPPER.createObjectNode()))
                .isNotEmpty();
    }

    @Test
    void itsMigrationsAreUnchanged() throws IOException {
        assertThat(Files.readAllLines(release.resolve("migrations.txt")))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String[] parts = line.split("  ", 2);
                    assertThat(Sha256.of(Files.readString(Releases.MIGRATIONS.resolve(parts[1]))))
                            .as(parts[1])
                            .isEqualTo(parts[0]);
                });
    }

    @Test
    void itsStudyFilesMeanWhatTheyDid() throws IOException {
        for (Path file : files("studies")) {
            if (file.toString().endsWith(".yaml")) {
                JsonNode stored = Json.MAPPER.readTree(Path.of(file + ".json"));
                StudyDefinition study = StudyReader.read(Files.readAllBytes(file));

                assertThat(Releases.losses(
                                file.toString(), stored, Json.MAPPER.readTree(Json.MAPPER.writeValueAsString(study))))
                        .isEmpty();
                assertThat(Json.MAPPER.treeToValue(stored, StudyDefinition.class))
                        .isEqualTo(study);
            }
        }
    }

    @Test
    void itsWorkerMessagesAreReadAndWrittenWhole() throws Exception {
        for (Path file : files("messages")) {
            Class<?> type = Class.forName("io.winnow.model.work."
                    + file.getFileName().toString().replace(".json", "").replace('.', '$'));
            String again = Json.MAPPER.writeValueAsString(Json.MAPPER.readValue(file, type));

            assertThat(Releases.losses(file.toString(), Json.MAPPER.readTree(file), Json.MAPPER.readTree(again)))
                    .isEmpty();
        }
    }
}
