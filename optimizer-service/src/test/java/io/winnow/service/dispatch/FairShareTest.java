package io.winnow.service.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairShareTest {
    private static Backlog backlog(UUID study, int parallel, int running, int waiting, int due) {
        return new Backlog("winnow.default.high", study, "high", parallel, running, waiting, due);
    }

    @Test
    void aSmallStudyIsNotKeptBehindALargeOne() {
        Backlog large = backlog(UUID.randomUUID(), 999, 0, 0, 500);
        Backlog small = backlog(UUID.randomUUID(), 999, 0, 0, 3);

        assertThat(new FairShare().share(List.of(large, small)))
                .containsOnly(entry(large, FairShare.WINDOW - 3), entry(small, 3));
    }

    @Test
    void parallelCountsWhatRunsAndWhatWaitsInTheBroker() {
        Backlog capped = backlog(UUID.randomUUID(), 4, 2, 1, 10);

        assertThat(new FairShare().share(List.of(capped))).containsOnly(entry(capped, 1));
    }

    @Test
    void moreStudiesThanPlacesAreServedInRotation() {
        List<Backlog> backlogs = Stream.generate(() -> backlog(UUID.randomUUID(), 999, 0, 0, 100))
                .limit(3L * FairShare.WINDOW)
                .toList();
        FairShare fairShare = new FairShare();
        Set<Backlog> served = new HashSet<>();

        for (int round = 0; round < 3; round++) {
            served.addAll(fairShare.share(backlogs).keySet());
        }

        assertThat(served).containsExactlyInAnyOrderElementsOf(backlogs);
    }
}
