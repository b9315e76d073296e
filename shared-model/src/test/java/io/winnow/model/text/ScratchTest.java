package io.winnow.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1 << 20, (1 << 20) + 1, 3_000_000})
    void givesBackWhatItWasGivenAndLeavesNoFile(int size) throws IOException {
        byte[] bytes = new byte[size];
        new SplittableRandom(1).nextBytes(bytes);
        try (Scratch scratch = new Scratch(folder)) {
            scratch.append(Arrays.copyOf(bytes, size / 3));
            OutputStream out = scratch.output();
            for (int i = size / 3; i < size; i++) {
                out.write(bytes[i]);
            }

            assertThat(Arrays.mismatch(scratch.from(0).readAllBytes(), bytes)).isEqualTo(-1);
            assertThat(Arrays.mismatch(scratch.read(size / 2, size), Arrays.copyOfRange(bytes, size / 2, size)))
                    .isEqualTo(-1);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void needsNoDiskUntilItIsLargeAndThenNamesItsFolder() {
        try (Scratch scratch = new Scratch(folder.resolve("missing"))) {
            scratch.append(new byte[1 << 20]);

            assertThatThrownBy(() -> scratch.append(new byte[1]))
                    .hasMessageContaining("temporary file in " + folder.resolve("missing"));
        }
    }
}
