package io.winnow.client.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "500M, 524288000", "1.5 GiB, 1610612736", "2kb, 2048"})
    void readsANumberAndAUnit(String text, long bytes) {
        assertThat(Sizes.bytes(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "-1G", "G", "1,5G"})
    void refusesWhatIsUnclear(String text) {
        assertThatThrownBy(() -> Sizes.bytes(text)).hasMessageContaining("is not a size");
    }
}
