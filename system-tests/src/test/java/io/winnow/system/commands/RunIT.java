package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RunIT {
    @TempDir
    Path folder;

    private Child winnow(Object... arguments) throws IOException {
        return Child.winnow(folder, Map.of(), arguments);
    }

    @Test
    @Tag("smoke")
    void theQuickStartReachesItsOptimum() throws Exception {
        try (Child run = winnow(
                "run", Child.ROOT.resolve("examples/quick-start/study.yaml"), "--data", "my data (1)", "--json")) {
            StudySummary summary = run.ends(0).json(StudySummary.class);

            assertThat(summary.stopReason()).isEqualTo(StopReason.TARGET);
            assertThat((double) summary.best().variables().get("x")).isCloseTo(-3.689, within(0.15));
            assertThat(run.err())
                    .contains("initial design: 6 low + ", "best so far", "/sign-in?ticket=")
                    .doesNotContain("\u001b", "INFO");
            assertThat(run.family()).isEmpty();
        }
        Path data = folder.resolve("my data (1)");
        assertThat(data.resolve("history.csv")).content().startsWith("evaluation,iteration,fidelity,state,x,y,height");
        assertThat(data.resolve("winnow.log")).isNotEmptyFile();
        assertThat(data.resolve("report.html")).isNotEmptyFile();
        assertThat(Files.getPosixFilePermissions(data.resolve("token")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void afterCtrlCTheSameCommandCarriesOnAndRepeatsNoFinishedRun() throws Exception {
        Path ledger = folder.resolve("ledger");
        Path hanging = folder.resolve("hanging");
        String solver = "if [ $WINNOW_EVALUATION = 10 ] && mkdir '" + hanging + "'; then sleep 600; fi\n"
                + Study.FORRESTER + "echo $WINNOW_EVALUATION >> '" + ledger + "'";
        Study study = new Study(solver).stop("iterations: 2");
        Object[] line = {
            "run", study.writeTo(folder.resolve("study")), "--history", "history.csv", "--slots", "low=9", "--json"
        };

        try (Child first = winnow(line)) {
            await().atMost(Child.PATIENCE).until(() -> Files.exists(hanging));
            try (Child rival = winnow(line)) {
                assertThat(rival.ends(1).err())
                        .contains("is in use by another Winnow")
                        .hasLineCount(1);
            }
            first.signal("INT");
            assertThat(first.ends(1).out()).isEmpty();
            await().until(first::family, List::isEmpty);
        }
        StudySummary summary;
        try (Child second = winnow(line)) {
            summary = second.ends(0).json(StudySummary.class);
        }
        List<String> history = Files.readAllLines(folder.resolve("history.csv"));

        assertThat(summary.iterations()).isEqualTo(2);
        assertThat(history.subList(1, history.size())).allMatch(row -> row.contains("succeeded"));
        assertThat(Files.readAllLines(ledger)).doesNotHaveDuplicates().hasSize(history.size() - 1);

        Files.delete(folder.resolve("history.csv"));
        try (Child third = winnow(line)) {
            assertThat(third.ends(0).json(StudySummary.class)).isEqualTo(summary);
        }
        assertThat(Files.readAllLines(folder.resolve("history.csv"))).isEqualTo(history);

        study.stop("iterations: 3").writeTo(folder.resolve("study"));
        try (Child raised = winnow(line)) {
            assertThat(raised.ends(0).json(StudySummary.class).iterations()).isEqualTo(3);
        }
        assertThat(Files.readAllLines(folder.resolve("history.csv"))).startsWith(history.toArray(String[]::new));

        study.with("seed: 2").writeTo(folder.resolve("study"));
        try (Child changed = winnow(line)) {
            assertThat(changed.ends(2).err()).contains("holds a study whose file was different", "--amend");
        }
    }

    @Test
    void anEditedStudyIsAmendedOnRequestAndOneAmendedElsewhereCarriesOn() throws Exception {
        Path gate = folder.resolve("gate");
        Study study = new Study("until [ -e '" + gate + "' ]; do sleep 0.1; done; echo y = 1 > results.txt")
                .stop("cost: 1")
                .with("strategy: {name: random}");
        Path file = study.writeTo(folder.resolve("study"));
        Path data = folder.resolve("data");
        int port = Child.freePort();
        try (Child first = winnow("run", file, "--data", data, "--port", port)) {
            first.says("Dashboard");
            Api api = new Api(
                    "http://127.0.0.1:" + port,
                    Files.readString(data.resolve("token")).strip());
            UUID id = UUID.fromString(Files.readString(data.resolve("study-id")).strip());
            api.expect(200, "PATCH", id, "", "{'pool': 'moved', 'stop': {'cost': 2}}");
            first.signal("INT");
            first.ends(1);
        }
        Files.createFile(gate);
        try (Child plain = winnow("run", file, "--data", data, "--json")) {
            assertThat(plain.ends(0).json(StudySummary.class).cost()).isEqualTo(2);
            assertThat(plain.err()).contains("amended elsewhere, and carries on under its revision 2");
        }

        Files.writeString(
                file,
                study.stop("cost: 3").text().replace("upper: 1}", "upper: 1}, {name: twist, lower: 0, upper: 9}"));
        try (Child amended = winnow("run", file, "--data", data, "--amend", "--earlier-value", "twist=4", "--json")) {
            assertThat(amended.ends(0).json(StudySummary.class).cost()).isEqualTo(3);
            assertThat(amended.err()).contains("Revision 3 changes:", "variables.twist: added");
        }
        assertThat(Files.readAllLines(data.resolve("history.csv")))
                .satisfiesExactly(
                        head -> assertThat(head).endsWith("x,twist,y,failure,origin,revision"),
                        row -> assertThat(row).contains(",4.0,1.0,"),
                        row -> assertThat(row).endsWith(",4.0,1.0,,proposed,2"),
                        row -> assertThat(row).endsWith(",3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "validate", "submit"})
    void aWrongStudyIsRefusedBeforeAnythingStarts(String command) throws Exception {
        Path study = new Study("true").stop("target: 0").with("sead: 1").writeTo(folder);

        try (Child refused = winnow(command, study, "--json")) {
            assertThat(refused.ends(2).err())
                    .contains("line 7: stop: is not sure to end", "did you mean 'seed'")
                    .hasLineCount(2);
            assertThat(refused.out()).isEmpty();
        }
        assertThat(folder.resolve(".winnow")).doesNotExist();
    }

    @Test
    void validatePrintsTheStudyWithItsDefaults() throws Exception {
        try (Child validate = winnow("validate", new Study("true").writeTo(folder), "--json")) {
            JsonNode result = validate.ends(0).json(JsonNode.class);

            assertThat(result.at("/study/strategy/name").asString()).isEqualTo("filter-gei");
            assertThat(result.get("imported")).isEmpty();
        }
    }

    @Test
    void aTakenPortIsSaidInOneLine() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Child serve = winnow("serve", "--port", taken.getLocalPort())) {
            assertThat(serve.ends(1).err()).hasLineCount(1).contains("port " + taken.getLocalPort(), "in use");
        }
    }

    @Test
    void aDatabaseThatIsNotThereIsSaidWithoutItsPassword() throws Exception {
        Map<String, String> settings =
                Map.of("WINNOW_DATABASE_URL", "postgresql://me:hunter2@127.0.0.1:" + Child.freePort() + "/winnow");

        try (Child serve = Child.winnow(folder, settings, "serve", "--port", 0)) {
            assertThat(serve.ends(1).err())
                    .hasLineCount(1)
                    .contains("Cannot connect to the database")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void slotsForAFidelityThatTheStudyLacksAreRefused() throws Exception {
        try (Child run = winnow("run", new Study("true").writeTo(folder), "--slots", "fine=2")) {
            assertThat(run.ends(2).err()).contains("no fidelity 'fine', only low, high");
        }
    }
}
