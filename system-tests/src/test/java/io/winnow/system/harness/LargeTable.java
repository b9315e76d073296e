package io.winnow.system.harness;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of earlier runs with the variables {@code x_1} and on, and a study of an external fidelity that fits it. */
public record LargeTable(int rows, int variables) {
    /** Each cell has five decimals, and so takes eight bytes. The objective {@code y} has its least in the middle. */
    public Path write(Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer table = Files.newBufferedWriter(file)) {
            table.write(IntStream.rangeClosed(1, variables)
                    .mapToObj(i -> "x_" + i)
                    .collect(Collectors.joining(",", "", ",y\n")));
            for (int row = 0; row < rows; row++) {
                double y = 0;
                for (int i = 0; i < variables; i++) {
                    int digits = random.nextInt(10_000, 100_000);
                    table.write("0." + digits + ",");
                    y += Math.pow(digits / 1e5 - 0.5, 2);
                }
                table.write(Math.round(y * 1e5) / 1e5 + "\n");
            }
        }
        return file;
    }

    public String study() {
        return """
        name: large
        variables: [{name: x, count: %d, lower: 0, upper: 1}]
        objectives: [{name: y}]
        fidelities: [{name: high, cost: 1, external: true}]
        stop: {cost: 1000}
        files: []
        """.formatted(variables);
    }
}
