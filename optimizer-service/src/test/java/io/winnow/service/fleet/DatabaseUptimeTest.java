package io.winnow.service.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DatabaseUptimeTest {
    private final DatabaseUptime uptime = new DatabaseUptime(Duration.ofSeconds(60));
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    private boolean sweepFor(int seconds) {
        boolean steady = false;
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            steady = uptime.observe(now);
        }
        return steady;
    }

    @Test
    void workersGetAWholeLeaseAfterAStartAndAfterAnOutage() {
        assertThat(sweepFor(60)).isFalse();
        assertThat(sweepFor(1)).isTrue();

        now = now.plus(Duration.ofHours(5));

        assertThat(sweepFor(60)).isFalse();
        assertThat(sweepFor(1)).isTrue();
    }
}
