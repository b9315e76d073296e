package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Manual;
import io.winnow.system.harness.SharedCoordinator;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs what the manual shows of the API, as it is written. */
@ExtendWith(SharedCoordinator.class)
class ApiExamplesIT {

    private static final String SCRIPT =
            Child.ROOT.resolve("examples/ask-and-tell/ask_and_tell.py").toString();

    private final Api api;

    @TempDir
    Path folder;

    ApiExamplesIT(Api api) {
        this.api = api;
    }

    private static void require(String program) {
        Child.require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, program))),
                program);
    }

    private Child start(Api caller, String... line) throws Exception {
        Map<String, String> environment = new HashMap<>(caller.environment());
        environment.put("no_proxy", "127.0.0.1,localhost");
        return new Child(folder, environment, List.of(line));
    }

    @Test
    void theCurlWalkThroughFindsTheOptimumWithinItsRaisedBudget() throws Exception {
        require("curl");
        String script = String.join("", Manual.scripts("docs/api.md"));

        try (Child shell = start(api, "sh", "-euc", script + "wait")) {
            assertThat(shell.ends(0).out()).contains("\"state\":\"paused\"");
            assertThat(shell.err()).isEmpty();
        }

        StudySummary summary = Json.MAPPER.readValue(folder.resolve("summary.json"), StudySummary.class);
        assertThat(summary.state()).isEqualTo(StudyState.COMPLETED);
        assertThat(summary.cost()).isBetween(8.0, 9.0);
        assertThat((double) summary.best().variables().get("x")).isBetween(0.28, 0.32);
        assertThat(Json.MAPPER
                        .readTree(folder.resolve("prediction.json"))
                        .at("/outputs/y/mean")
                        .asDouble())
                .isBetween(0.3, 0.5);
        assertThat(folder.resolve("events.txt")).content().contains("event:summary");
        assertThat(folder.resolve("history.csv")).content().startsWith("evaluation,iteration,fidelity,state,x,y");
        assertThat(folder.resolve("report.html")).content().contains("bowl");
    }

    @Test
    void thePythonScriptPrintsTheOptimum() throws Exception {
        require("python3");

        try (Child script = start(api, "python3", SCRIPT)) {
            StudySummary.Best best = script.ends(0).json(StudySummary.Best.class);

            assertThat((double) best.variables().get("x")).isBetween(0.75, 0.765);
            assertThat(best.outputs().get("y")).isLessThan(-6.0);
        }
    }

    @Test
    void thePythonScriptSaysWhyItWasRefused() throws Exception {
        require("python3");

        try (Child script = start(new Api(api.url(), "wrong"), "python3", SCRIPT)) {
            assertThat(script.ends(1).err()).contains("401", "token").doesNotContain("Traceback");
        }
    }
}
