package io.winnow.service.study;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.text.Json;
import io.winnow.service.RawReply;
import io.winnow.service.TestCoordinator;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class ManyFilesTest {
    private static final String STUDY = """
            name: many
            variables: [{name: x, lower: 0, upper: 1}]
            objectives: [{name: y}]
            fidelities: [{name: high, cost: 1, command: solve}]
            stop: {cost: 10}
            import: [{file: runs.csv, fidelity: high}]
            """;

    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private static String part(String part, String file, String content) {
        return "--b\r\nContent-Disposition: form-data; name=%s; filename=%s\r\n\r\n%s\r\n"
                .formatted(part, file, content);
    }

    private RawReply send(String method, String route, String parts) throws IOException {
        return RawReply.of(
                coordinator,
                method,
                "/api/v1/studies" + route,
                parts + "--b--\r\n",
                coordinator.authorization(),
                "Content-Type: multipart/form-data; boundary=b");
    }

    private RawReply submit(int files) throws IOException {
        return send(
                "POST",
                "",
                part("study", "study", STUDY)
                        + part("import", "runs.csv", "x,y\n0.5,1\n")
                        + IntStream.range(0, files)
                                .mapToObj(i -> part("file", "f" + i, ""))
                                .collect(joining()));
    }

    @ParameterizedTest
    @ValueSource(ints = {10_001, 30_000})
    void tooManyAreRefusedWithTheLimit(int files) throws IOException {
        assertThat(submit(files).problem(413)).contains("at most 10000 files");
    }

    @Test
    void tenThousandAreTakenBesideATableAndNoAmendmentAddsOne() throws IOException {
        RawReply reply = submit(10_000);

        assertThat(reply.status()).as(reply.body()).isEqualTo(201);
        String id = Json.MAPPER.readTree(reply.body()).get("id").asString();
        assertThat(coordinator
                        .request("GET", "/studies/" + id + "/files", null)
                        .as(JsonNode.class)
                        .get("total")
                        .asInt())
                .isEqualTo(10_000);
        assertThat(send("PATCH", "/" + id, part("file", "more", "")).problem(413))
                .contains("at most 10000 files");
    }
}
