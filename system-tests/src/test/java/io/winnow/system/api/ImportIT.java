package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.ImportResult;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedCoordinator.class)
class ImportIT {
    private final Api api;

    @TempDir
    Path folder;

    ImportIT(Api api) {
        this.api = api;
    }

    @Test
    void aHistoryImportsAsItIsAndCostsNothing() throws Exception {
        UUID first = api.submit(Study.external().stop("cost: 50"));
        await().atMost(Child.PATIENCE).until(() -> !api.history(first).isEmpty());
        for (Evaluation run : api.history(first)) {
            api.expect(
                    200,
                    "POST",
                    first,
                    "/evaluations/" + run.evaluation() + "/result",
                    "{'outputs': {'y': %s}}"
                            .formatted(Math.sin(7 * (double) run.variables().get("x"))));
        }
        await().atMost(Child.PATIENCE).until(() -> api.summary(first).iterations() == 1);
        List<Evaluation> done = api.history(first).subList(0, 9);
        Files.writeString(folder.resolve("history.csv"), api.client().text("/studies/" + first + "/history"));
        Path study = Study.external()
                .stop("cost: 50")
                .with("import: [../history.csv]")
                .writeTo(folder.resolve("next"));

        UUID id;
        try (Child submit = Child.winnow(folder, api.environment(), "submit", study, "--json")) {
            StudySummary summary = submit.ends(0).json(StudySummary.class);
            assertThat(summary.cost()).isZero();
            assertThat(summary.best()).isEqualTo(api.summary(first).best());
            assertThat(summary.warnings()).anyMatch(warning -> warning.contains("unfinished"));
            id = summary.id();
        }

        await().atMost(Child.PATIENCE).until(() -> api.summary(id).iterations() == 1);
        assertThat(api.history(id).subList(0, 9))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("origin", "charged")
                .isEqualTo(done);
        assertThat(api.history(id).get(9).iteration()).isEqualTo(1);
        assertThat(api.get(id, "/iterations").at("/items/1/iteration").asInt()).isEqualTo(1);
    }

    @Test
    void aTableIsAddedLaterWholeOrNotAtAllAndOnlyOnce() throws Exception {
        UUID id = api.submit(Study.external());
        await().atMost(Child.PATIENCE).until(() -> !api.history(id).isEmpty());
        assertThat(api.expect(400, "POST", id, "/imports?fidelity=high", "x,y\n0.5,1\n0.6,one\n")
                        .get("detail")
                        .asString())
                .contains("row 3, column 2");
        assertThat(api.history(id)).hasSize(9);
        Files.writeString(folder.resolve("runs.csv"), "Lage (%);y\n0,5;1\n0,6;NaN\n", StandardCharsets.UTF_16);

        for (int added : List.of(1, 0)) {
            try (Child command = Child.winnow(
                    folder,
                    api.environment(),
                    "import",
                    id,
                    "runs.csv",
                    "--fidelity",
                    "high",
                    "--column",
                    "x=Lage (%)",
                    "--json")) {
                ImportResult result = command.ends(0).json(ImportResult.class);
                assertThat(List.of(result.succeeded(), result.failed())).containsOnly(added);
            }
        }
        assertThat(api.summary(id).best().variables()).containsEntry("x", 0.5);
    }

    @Test
    void aTableThatTakesSeveralStatementsKeepsItsRowsInOrder() throws Exception {
        UUID id = api.submit(Study.external().with("strategy: random"));
        await().atMost(Child.PATIENCE).until(() -> !api.history(id).isEmpty());
        int before = api.history(id).size();
        List<Double> values = new SplittableRandom(1).doubles(10_001).boxed().toList();
        String rows = values.stream().map(x -> x + "," + -x).collect(Collectors.joining("\n"));

        api.expect(200, "POST", id, "/imports?fidelity=high", "x,y\n" + rows);

        List<Evaluation> stored = api.history(id).subList(before, before + values.size());
        assertThat(stored.stream().map(run -> run.variables().get("x")).toList())
                .isEqualTo(values);
        assertThat(stored.stream().map(run -> -run.outputs().get("y")).toList()).isEqualTo(values);
        api.expect(200, "POST", id, "/cancel", "");
    }

    @Test
    void aSubmissionThatLacksItsTableOrTemplateIsRefused() throws Exception {
        for (String line : List.of("import: runs.csv", "templates: deck")) {
            HttpResponse<String> reply = api.send(
                    "POST", "/api/v1/studies", new Study("true").with(line).text());
            assertThat(reply.statusCode()).isEqualTo(400);
            assertThat(reply.body()).contains(line.substring(line.indexOf(' ') + 1));
        }
    }
}
