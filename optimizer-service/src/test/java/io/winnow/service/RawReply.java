package io.winnow.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.text.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** The answer to a request that is sent as it is written, which Java's client might refuse, in HTTP/1.0 as nginx does. */
public record RawReply(String request, int status, Map<String, String> headers, String body) {
    public static RawReply of(TestCoordinator coordinator, String method, String target, String body, String... more)
            throws IOException {
        URI server = coordinator.uri("");
        String head = method + " " + target + " HTTP/1.0\r\nContent-Length: " + body.length() + "\r\n";
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.getOutputStream().write((head + String.join("\r\n", more) + "\r\n\r\n" + body).getBytes(ISO_8859_1));
            BufferedReader reply = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
            int status = Integer.parseInt(reply.readLine().split(" ", -1)[1]);
            Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (String line = reply.readLine(); !line.isEmpty(); line = reply.readLine()) {
                headers.put(line.split(": ", 2)[0], line.split(": ", 2)[1]);
            }
            StringWriter rest = new StringWriter();
            if (!headers.getOrDefault("Content-Type", "").startsWith("text/event-stream")) {
                reply.transferTo(rest);
            }
            return new RawReply(method + " " + target, status, headers, rest.toString());
        }
    }

    /** Fails the test unless it is a problem document with that status, and returns its detail. */
    public String problem(int expected) {
        assertThat(status).as("%s", this).isEqualTo(expected);
        assertThat(headers).as("%s", this).containsEntry("Content-Type", "application/problem+json");
        JsonNode problem = Json.MAPPER.readTree(body.getBytes(ISO_8859_1));
        assertThat(problem.path("status").asInt()).isEqualTo(expected);
        assertThat(problem.path("detail").asString("")).as("%s", this).isNotBlank();
        return problem.path("detail").asString();
    }
}
