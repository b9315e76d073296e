package io.winnow.service.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetriesTest {
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "4, 0, 16", "0, 600, 30", "0, 86400, 300", "2, 86400, 1200", "2000, 86400, 3600"})
    void theDelayDoublesFromAShareOfARunUpToAnHour(int failures, double usualSeconds, long seconds) {
        assertThat(Retries.delay(failures, usualSeconds)).hasSeconds(seconds);
    }
}
