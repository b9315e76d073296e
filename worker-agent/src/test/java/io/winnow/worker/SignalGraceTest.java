package io.winnow.worker;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalGraceTest {
    private final SignalGrace grace = new SignalGrace();
    private final UUID study = UUID.randomUUID();

    @ParameterizedTest
    @CsvSource(textBlock = """
        # The earlier run's exit code and milliseconds, this one's, and the wait
        0,   50,    0,   50,    1
        0,   1000,  0,   950,   19
        1,   50,    1,   50,    1
        0,   3000,  0,   1000,  1500
        0,   60000, 0,   50,    1500
        0,   60000, 0,   60000, 1500
        0,   50,    0,   3000,  1500
        1,   50,    0,   50,    1500
        0,   60000, 127, 50,    0
        143, 50,    143, 50,    1500
        """)
    void onlyABriefRunLikeThoseBeforeItIsSparedTheWait(int exitBefore, int before, int exit, int took, int wait) {
        grace.stood(study, "high", exitBefore, ofMillis(before));

        assertThat(grace.after(study, "high", exit, ofMillis(took))).isEqualTo(ofMillis(wait));
    }

    @Test
    void anotherSolversRunsSayNothingOfThisOne() {
        grace.stood(study, "low", 0, ofMillis(50));
        grace.stood(UUID.randomUUID(), "high", 0, ofMillis(50));

        assertThat(grace.after(study, "high", 0, ofMillis(50))).isEqualTo(SignalGrace.FULL);
    }
}
