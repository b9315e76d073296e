package io.winnow.service.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static Lane lane(UUID study, int parallel, int running, int waiting, int due) {
        return new Lane("winnow.default.high", study, "high", parallel, running, waiting, due);
    }

    @Test
    void aSmallStudyIsNotKeptBehindALargeOne() {
        Lane large = lane(UUID.randomUUID(), 999, 0, 0, 500);
        Lane small = lane(UUID.randomUUID(), 999, 0, 0, 3);

        assertThat(new Turns().share(List.of(large, small)))
                .containsOnly(entry(large, Turns.WINDOW - 3), entry(small, 3));
    }

    @Test
    void parallelCountsWhatRunsAndWhatWaitsInTheBroker() {
        Lane capped = lane(UUID.randomUUID(), 4, 2, 1, 10);

        assertThat(new Turns().share(List.of(capped))).containsOnly(entry(capped, 1));
    }

    @Test
    void moreStudiesThanPlacesAreServedInRotation() {
        List<Lane> lanes = Stream.generate(() -> lane(UUID.randomUUID(), 999, 0, 0, 100))
                .limit(3L * Turns.WINDOW)
                .toList();
        Turns turns = new Turns();
        Set<Lane> served = new HashSet<>();

        for (int round = 0; round < 3; round++) {
            served.addAll(turns.share(lanes).keySet());
        }

        assertThat(served).containsExactlyInAnyOrderElementsOf(lanes);
    }
}
