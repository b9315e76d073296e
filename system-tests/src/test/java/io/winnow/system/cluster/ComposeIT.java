package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.PostgresServer;
import io.winnow.system.harness.RabbitServer;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** The images' commands and the compose file's settings as plain processes, with only the paths and addresses changed. */
class ComposeIT {
    @TempDir
    Path folder;

    private final Map<String, String> changes = new LinkedHashMap<>();

    private String local(String text) {
        String changed = text.replaceAll("\\$\\{\\w+:-}", "").replaceAll("\\$\\{(\\w+)[^}]*}", "<$1>");
        for (Map.Entry<String, String> change : changes.entrySet()) {
            changed = changed.replace(change.getKey(), change.getValue());
        }
        return changed;
    }

    private JsonNode service(String name) throws IOException {
        Object compose = new Yaml().load(Files.readString(Child.ROOT.resolve("docker-compose.yml")));
        return Json.MAPPER.valueToTree(compose).path("services").path(name);
    }

    private Child start(String name, String... more) throws IOException {
        JsonNode service = service(name);
        Matcher entry = Pattern.compile(
                        "(?s)AS " + service.at("/build/target").asString() + "\n.*?ENTRYPOINT (\\[.*?])")
                .matcher(Files.readString(Child.ROOT.resolve("deploy/Dockerfile")));
        assertThat(entry.find()).isTrue();
        List<String> line = new ArrayList<>();
        Stream.concat(
                        Json.MAPPER.readTree(entry.group(1)).valueStream(),
                        service.path("command").valueStream())
                .map(JsonNode::asString)
                .forEach(word ->
                        line.add(word.equals("/data") ? folder.resolve(name).toString() : local(word)));
        line.addAll(List.of(more));
        Map<String, String> environment = new HashMap<>();
        service.path("environment").forEachEntry((key, value) -> environment.put(key, local(value.asString())));
        return new Child(folder, environment, line);
    }

    private static String metrics(Api api) throws Exception {
        return api.send("GET", "/actuator/prometheus", "").body();
    }

    @Test
    void scaledWorkersFinishAStudyAndTheAlertsHaveTheirMetrics() throws Exception {
        try (PostgresServer postgres = new PostgresServer(folder.resolve("postgres"));
                RabbitServer rabbit = new RabbitServer(folder.resolve("rabbit"))) {
            String port = Integer.toString(Child.freePort());
            Api api = new Api("http://127.0.0.1:" + port, Secrets.generate());
            changes.put("postgresql://winnow:<POSTGRES_PASSWORD>@postgres/winnow", postgres.url());
            changes.put("amqp://winnow:<RABBITMQ_PASSWORD>@rabbitmq", rabbit.url());
            changes.put("<WINNOW_TOKEN>", api.token());
            changes.put("<WINNOW_WORKER_TOKEN>", Secrets.generate());
            changes.put("/opt/winnow", Child.ROOT.resolve("cli/target").toString());
            changes.put("0.0.0.0", "127.0.0.1");
            changes.put("http://coordinator:8080", api.url());
            changes.put("http://127.0.0.1:8080", api.url());
            try (Child coordinator = start("coordinator", "--port", port, "--lease", "4s")) {
                coordinator.says("serving at");
                new Child(
                                folder,
                                Map.of("no_proxy", "127.0.0.1"),
                                service("coordinator")
                                        .at("/healthcheck/test")
                                        .valueStream()
                                        .skip(1)
                                        .map(word -> local(word.asString()))
                                        .toList())
                        .ends(0);
                var id = api.submit(new Study(Study.FORRESTER).pool("default").stop("iterations: 1"));
                await().atMost(Child.PATIENCE)
                        .until(() -> metrics(api).contains("winnow_study_stalled{pool=\"default\",study=\"" + id));

                try (Child high = start("worker-high");
                        Child low = start("worker-low").says("worker-1");
                        Child scaled = start("worker-low").says("worker-2")) {
                    assertThat(api.ended(id).iterations()).isEqualTo(1);
                    assertThat(high.alive() && low.alive()).isTrue();
                    scaled.kill();
                    await().atMost(Child.PATIENCE)
                            .untilAsserted(() -> assertThat(metrics(api))
                                    .containsPattern("winnow_worker_lost\\{.*/worker-2")
                                    .doesNotContain("winnow_study_stalled{"));
                }
            }
        }
    }
}
