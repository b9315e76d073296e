package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedCoordinator.class)
class ClientCommandsIT {
    private final Api api;

    @TempDir
    Path folder;

    ClientCommandsIT(Api api) {
        this.api = api;
    }

    private Child start(Object... arguments) throws IOException {
        return Child.winnow(folder, api.environment(), arguments);
    }

    private String out(Object... arguments) throws Exception {
        try (Child command = start(arguments)) {
            return command.ends(0).out();
        }
    }

    private Child worker(Study study) throws IOException {
        return start("worker", "--pool", study.pool(), "--slots", "high=1", "--work", "work");
    }

    @Test
    void aLogIsFollowedWhileItsSolverRunsAndNamedFilesAreKept() throws Exception {
        Path gate = folder.resolve("gate");
        Study study = new Study("""
        printf 'step 1 \\033[2J\\n'
        until [ -e %s ]; do sleep 0.1; done
        mkdir -p plots/deep; echo '<svg onload="alert(1)"/>' > 'plots/deep/a b+ü.svg'; echo '<script>' > page.html
        ln -s %s plots/outside; echo big > mesh.dat
        echo step 2; exit 3
        """.formatted(gate, gate))
                .high("keep: [plots, '**/*.html']")
                .stop("cost: 1")
                .with("strategy: {name: random}");
        UUID id = api.submit(study);
        String log;
        try (Child worker = worker(study).says("started");
                Child follow = start("logs", id, 1, "--follow")) {
            follow.says("step 1");
            Files.createFile(gate);
            log = follow.ends(0).out();
            assertThat(follow.err()).contains("failed: exit 3");
            assertThat(worker.err()).doesNotContain("cannot be kept");
        }

        assertThat(log).startsWith("step 1 ?[2J\nstep 2\nwinnow: 1 files are not kept");
        assertThat(api.evaluation(id, 1).at("/attempts/0/files").findValuesAsString("path"))
                .containsExactly("page.html", "plots/deep/a b+ü.svg");
        String files = "/api/v1/studies/" + id + "/evaluations/1/files/";
        for (String name : List.of("page.html", "plots/deep/a%20b+%C3%BC.svg")) {
            HttpResponse<String> file = api.send("GET", files + name, "");
            assertThat(file.body()).startsWith("<s");
            assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
                    .startsWith("attachment");
            assertThat(file.headers().allValues("Content-Security-Policy"))
                    .singleElement()
                    .asString()
                    .startsWith("sandbox;");
        }
        assertThat(api.status("GET", files + "mesh.dat")).isEqualTo(404);
    }

    @Test
    void cancelEndsTheSolversProcess() throws Exception {
        Path pid = folder.resolve("pid");
        Study study = new Study("echo $$ > " + pid + "; exec sleep 600")
                .stop("cost: 1")
                .with("strategy: {name: random}");
        UUID id = api.submit(study);
        try (Child worker = worker(study)) {
            await().atMost(Child.PATIENCE).until(() -> Files.exists(pid) && Files.size(pid) > 0);
            ProcessHandle solver = ProcessHandle.of(
                            Long.parseLong(Files.readString(pid).strip()))
                    .orElseThrow();

            assertThat(out("pause", id)).contains("paused");
            assertThat(solver.isAlive()).isTrue();
            assertThat(out("cancel", id)).contains("cancelled");

            await().atMost(Child.PATIENCE).until(() -> !solver.isAlive());
            assertThat(worker.alive()).isTrue();
        }
    }

    @Test
    void aStudyIsListedExtendedAndExported() throws Exception {
        Study study = new Study("echo y = 0.30000000000000004 > results.txt")
                .stop("cost: 1")
                .with("strategy: {name: random}");
        UUID id = api.submit(study);
        try (Child worker = worker(study)) {
            api.ended(id);
            out("resume", id, "--stop", "cost=2");
            worker.says("Evaluation 2");
            api.ended(id);
        }

        assertThat(out("list")).containsPattern(id + " +completed +2 of 2 ");
        assertThat(out("logs", id)).contains("evaluation 2 high succeeded");
        assertThat(out("export", id).lines()).hasSize(3).last().asString().contains(",0.30000000000000004,");
        JsonNode json = Json.MAPPER.readTree(out("export", id, "--json"));
        assertThat(json.at("/evaluations/1/outputs/y").asDouble()).isEqualTo(0.1 + 0.2);
        assertThat(json.get("iterations")).hasSize(2);
        try (Child retry = start("retry", id, 1)) {
            assertThat(retry.ends(2).err()).contains("evaluation 1 is succeeded");
        }
    }

    @Test
    void completionKnowsTheCommands() throws Exception {
        Files.writeString(folder.resolve("completion"), out("completion"));
        String typed =
                "source completion; COMP_WORDS=(winnow exp); COMP_CWORD=1; COMP_LINE='winnow exp'; _complete_winnow; echo $COMPREPLY";
        try (Child bash = new Child(folder, Map.of(), List.of("bash", "-c", typed))) {
            assertThat(bash.ends(0).out()).isEqualTo("export\n");
        }
    }
}
