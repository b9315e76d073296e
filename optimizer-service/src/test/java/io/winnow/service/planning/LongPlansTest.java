package io.winnow.service.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudyState;
import io.winnow.optimizer.running.Checkpoint;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestStudy;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.study.Footprint;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real planner, whose plans are said to be heavy. Such a plan stands at its first checkpoint until time ticks. */
class LongPlansTest {
    private static final long HEAP = 700L << 20;

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final Planner planner = coordinator.bean(Planner.class);
    private final LongPlans longPlans = coordinator.bean(LongPlans.class);
    private final AtomicBoolean endless = new AtomicBoolean(true);
    private final Turns turns = new Turns(this::plan, 2, new HeapBudget(HEAP));

    private void plan(UUID study, boolean urgent, Admission admission) {
        planner.plan(study, urgent, (basis, footprint) -> {
            boolean admitted = admission.admits(basis, basis.overdue() ? footprint : new Footprint(HEAP / 2, true));
            while (admitted && endless.get() && !basis.overdue()) {
                Checkpoint.pass();
            }
            return admitted;
        });
    }

    @AfterEach
    void close() {
        turns.close();
    }

    private TestStudy begin(String keys) {
        TestStudy study = coordinator.study(keys);
        turns.want(study.id(), true);
        await().until(() ->
                turns.longPlans().stream().anyMatch(plan -> plan.study().equals(study.id())));
        return study;
    }

    private void age() {
        for (int tick = 0; tick < LongPlans.NOTED_TICKS; tick++) {
            turns.tick();
        }
        longPlans.watch(turns);
    }

    @Test
    void aStudySaysThatItIsPlannedOrWaitsForItsTurnUntilItHasItsDesigns() {
        TestStudy first = begin("{}");
        TestStudy second = begin("{}");
        longPlans.watch(turns);
        assertThat(first.summary().waiting()).isEmpty();

        age();
        assertThat(first.summary().waiting()).containsExactly(LongPlans.WORKING);
        assertThat(second.summary().waiting()).containsExactly(LongPlans.AWAITING_ROOM);

        coordinator.worker("default", Map.of("high", 4, "low", 4));
        endless.set(false);
        await().atMost(Duration.ofMinutes(1)).until(() -> turns.longPlans().isEmpty());
        assertThat(coordinator.publish()).anyMatch(job -> job.study().equals(second.id()));
        assertThat(second.summary().waiting()).isEmpty();
    }

    @Test
    void whatADeadCoordinatorSaidLapses() {
        TestStudy study = begin("{}");
        age();

        coordinator.freeze(LongPlans.NOTE_LIFE);

        assertThat(study.summary().waiting()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pause", "cancel", "delete", "time"})
    void aPlanStopsWhenTheDatabaseShowsThatItsStudyHasStopped(String change) {
        TestStudy study = begin("stop: {time: 1h}");
        switch (change) {
            case "time" -> coordinator.freeze(Duration.ofHours(1));
            case "delete" -> {
                study.request("POST", "/cancel", null).ok();
                study.request("DELETE", "", null).ok();
            }
            default -> study.request("POST", "/" + change, null).ok();
        }

        longPlans.watch(turns);

        await().until(() -> turns.longPlans().isEmpty());
        assertThat(coordinator.publish()).isEmpty();
        if (change.equals("time")) {
            await().until(() -> study.summary().state() == StudyState.COMPLETED);
        }
    }

    @Test
    void anAmendedStudyIsPlannedAfresh() {
        TestStudy study = begin("{}");
        long version = turns.longPlans().get(0).basis().version();
        study.request("PATCH", "", "{\"stop\": {\"cost\": 2000}}").ok();

        longPlans.watch(turns);

        await().until(() ->
                turns.longPlans().stream().anyMatch(plan -> plan.basis().version() > version));
    }

    @Test
    void aShortageThatAnotherCausedFailsNoStudyHoweverOftenItComes() {
        TestStudy study = coordinator.study();
        for (int time = 0; time <= MemoryShortages.MOST_STRIKES; time++) {
            planner.plan(study.id(), true, (basis, footprint) -> {
                throw new IllegalStateException(new OutOfMemoryError("Java heap space"));
            });
            longPlans.watch(turns);
            assertThat(study.summary().waiting()).containsExactly(LongPlans.SHORT_OF_MEMORY);
            coordinator.freeze(MemoryShortages.LONGEST_REST);
        }

        study.plan();

        assertThat(study.summary().state()).isEqualTo(StudyState.RUNNING);
        assertThat(coordinator.publish()).isNotEmpty();
    }

    @Test
    void aPlanCannotFitOnceItHasFilledAHeapThatOthersLeftFreeThreeTimesInARow() {
        MemoryShortages shortages = coordinator.bean(MemoryShortages.class);
        MemoryShortages.Heap alone = new MemoryShortages.Heap(HEAP, HEAP / 10, HEAP);
        MemoryShortages.Heap crowded = new MemoryShortages.Heap(HEAP, HEAP / 2, HEAP);
        UUID study = UUID.randomUUID();

        assertThat(Stream.of(alone, alone, crowded, alone, alone, alone).map(heap -> shortages.cannotFit(study, heap)))
                .containsExactly(false, false, false, false, false, true);
    }
}
