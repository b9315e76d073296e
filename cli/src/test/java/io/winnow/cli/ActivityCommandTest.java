package io.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Activity;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ActivityCommandTest {
    @Test
    void nobodysTextPassesForAnEntry() {
        Activity entry = new Activity(
                new UUID(0, 0),
                "wing",
                Instant.ofEpochMilli(1500),
                "ann",
                "correct",
                3,
                2,
                List.of("a\n1970 bob amend"),
                null);

        assertThat(ActivityCommand.text(List.of(entry)).lines())
                .containsExactly(
                        "1970-01-01T00:00:01Z  ann  correct evaluation 3  (revision 2)", "    a 1970 bob amend");
    }
}
