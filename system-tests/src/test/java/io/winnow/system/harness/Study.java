package io.winnow.system.harness;

import io.winnow.model.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A one-variable study, in a pool of its own so that tests can share a coordinator. */
public final class Study {
    /** Forrester's function at high fidelity, and the paper's shifted form of it at low. */
    public static final String FORRESTER = """
            LC_ALL=C awk -v x="$WINNOW_VAR_x" -v level="$WINNOW_FIDELITY" 'BEGIN {
                y = (6 * x - 2) ^ 2 * sin(12 * x - 4)
                printf "y = %.17g\\n", level == "high" ? y : y / 2 + 10 * (x - 0.5) - 5
            }' > results.txt
            """;

    private final String command;
    private String pool = "p" + UUID.randomUUID();
    private String stop = "iterations: 0";
    private String high = "";
    private String more = "";
    private boolean external;

    public Study(String command) {
        this.command = command;
    }

    /** Both fidelities are external. */
    public static Study external() {
        Study study = new Study("");
        study.external = true;
        return study;
    }

    public String pool() {
        return pool;
    }

    public Study pool(String name) {
        pool = name;
        return this;
    }

    public Study stop(String rules) {
        stop = rules;
        return this;
    }

    /** Further keys of the high fidelity. */
    public Study high(String keys) {
        high = keys;
        return this;
    }

    public Study with(String line) {
        more += line + "\n";
        return this;
    }

    public String text() {
        String how = external ? "external: true" : "command: " + Json.MAPPER.writeValueAsString(command);
        return """
                name: test
                variables: [{name: x, lower: 0, upper: 1}]
                objectives: [{name: y}]
                fidelities:
                  - {name: low, cost: 0.1, %s}
                  - {name: high, cost: 1, %s, %s}
                stop: {%s}
                pool: %s
                """.formatted(how, how, high, stop, pool) + more;
    }

    public Path writeTo(Path folder) throws IOException {
        return Files.writeString(Files.createDirectories(folder).resolve("study.yaml"), text());
    }
}
