package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** From an empty folder to a wired study, with no services. */
class FirstDayIT {
    @TempDir
    Path folder;

    private Child winnow(Object... arguments) throws IOException {
        return Child.winnow(folder, Map.of("WINNOW_JAVA_OPTIONS", "-Duser.language=de -Duser.country=DE"), arguments);
    }

    private JsonNode json(int exit, Object... arguments) throws Exception {
        try (Child command = winnow(arguments)) {
            assertThat(command.ends(exit).family()).as("processes left").isEmpty();
            return command.json(JsonNode.class);
        }
    }

    private String refusal(Object... arguments) throws Exception {
        try (Child command = winnow(arguments)) {
            return command.ends(2).err();
        }
    }

    @Test
    void whatInitWritesRunsAndIsNeverOverwritten() throws Exception {
        json(0, "init", "--json");
        assertThat(refusal("init")).contains("overwrites nothing");

        assertThat(json(0, "try", "study.yaml", "--json").get("suggestedCosts")).isEmpty();
        JsonNode high = json(0, "try", "study.yaml", "--fidelity", "high", "--at", "x=0.5,Y=1.5", "--json");

        assertThat(high.at("/outputs/loss").asDouble()).isEqualTo(1);
        assertThat(high.at("/suggestedCosts/low").asDouble()).isBetween(0.001, 1.0);
        assertThat(Path.of(high.get("directory").asString(), "results.txt")).exists();
        assertThat(refusal("try", "study.yaml", "--at", "x=3")).contains("x must be a number from");
    }

    @Test
    void aTemplateAndARuleNeedNoScriptAndAFailureIsStillJson() throws Exception {
        Files.writeString(folder.resolve("deck"), "loss: <% x:.2f %>\r\n");
        new Study("cat deck")
                .with("templates: deck")
                .with("outputs: [{name: y, regex: loss}]")
                .with("sentinel: 1")
                .writeTo(folder);

        assertThat(json(0, "try", "study.yaml", "--at", "x=0.256", "--json")
                        .at("/outputs/y")
                        .asDouble())
                .isEqualTo(0.26);
        JsonNode failed = json(1, "try", "study.yaml", "--at", "x=1", "--json");
        assertThat(failed.get("state").asString()).isEqualTo("failed");
        assertThat(failed.get("failure").asString()).contains("winnow.log, line 1", "sentinel");

        Files.writeString(folder.resolve("deck"), "\nloss: <% z %>\n");
        assertThat(refusal("validate", "study.yaml")).contains("deck, line 2: unknown placeholder 'z'");
    }

    @Test
    void aScriptFromWindowsIsNamedBeforeAnythingRuns() throws Exception {
        Path script = Files.writeString(folder.resolve("solve.sh"), "#!/bin/sh\r\ntrue\r\n");
        new Study("./solve.sh fine").writeTo(folder);

        assertThat(refusal("run", "study.yaml")).contains("chmod +x solve.sh");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        assertThat(refusal("validate", "study.yaml")).contains("CRLF");
        new Study("solve.sh").writeTo(folder);
        assertThat(refusal("validate", "study.yaml")).contains("write ./solve.sh");
    }
}
