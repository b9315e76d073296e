package io.winnow.service.workers;

import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import io.winnow.service.fleet.Farm;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LiveSlotsTest {
    private static final String QUEUE = "winnow.default.high";

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestWorker large = coordinator.worker("default", Map.of("high", 4, "low", 8));
    private final TestWorker small = coordinator.worker("default", Map.of("high", 2));

    /** Asks the definition, the list of queues and the gauge, which takes a heartbeat to be read again. */
    private void assertHighSlots(int expected) {
        coordinator.pass(HEARTBEAT);
        assertThat(coordinator.bean(LiveSlots.class).count("default", "high", Set.of()))
                .isEqualTo(expected);
        assertThat(coordinator.bean(Farm.class).view().queues().stream()
                        .filter(queue -> queue.name().equals(QUEUE))
                        .mapToInt(Farm.Queue::slots)
                        .sum())
                .as("in the list of queues")
                .isEqualTo(expected);
        assertThat(coordinator.bean(MeterRegistry.class).find("winnow.slots").tag("queue", QUEUE).gauges().stream()
                        .mapToDouble(Gauge::value)
                        .sum())
                .as("in the gauge")
                .isEqualTo(expected);
    }

    @Test
    void slotsAreCountedByPoolAndFidelityWhetherBusyOrFree() {
        coordinator.worker("other", Map.of("high", 16, "low", 0));
        small.take(coordinator.study().queue());

        assertThat(coordinator.bean(LiveSlots.class).all())
                .containsExactlyInAnyOrder(
                        new LiveSlots.Count("default", "high", 6, 2),
                        new LiveSlots.Count("default", "low", 8, 1),
                        new LiveSlots.Count("other", "high", 16, 1));
        assertHighSlots(6);
    }

    @Test
    void aSharedSlotIsPlannedForWhereOtherFidelitiesLeaveItOrElseInEqualShares() {
        TestWorker shared = coordinator.worker("shared", Map.of("high", 8, "low", 8), Set.of(), 4);
        TestStudy study = coordinator.study("pool: shared");
        LiveSlots live = coordinator.bean(LiveSlots.class);
        assertThat(shared.info().maxRuns()).isEqualTo(4);

        for (int left : new int[] {4, 3, 2, 2}) {
            assertThat(live.toPlanFor("shared", "high", Set.of())).isEqualTo(left);
            shared.take(study.queue("low"));
        }

        assertThat(live.toPlanFor("shared", "low", Set.of())).isEqualTo(4);
        assertThat(live.count("shared", "high", Set.of())).isEqualTo(4);
    }

    @Test
    void aDrainingWorkerHasNone() {
        large.drain();
        assertHighSlots(2);

        small.drain();
        assertHighSlots(0);
    }

    @Test
    void aSilentWorkerHasNoneAfterALease() {
        large.fallSilent();
        coordinator.pass(LEASE.minus(HEARTBEAT.multipliedBy(2)));
        assertHighSlots(6);
        assertThat(large.info().alive()).isTrue();

        assertHighSlots(2);
        assertThat(large.info().alive()).isFalse();
    }

    @Test
    void aWorkerHasNoneOfAFidelityWhileItIsOutOfServiceForIt() {
        large.failFarmRuns(3);
        assertHighSlots(2);
        assertThat(coordinator.bean(LiveSlots.class).count("default", "low", Set.of()))
                .isEqualTo(8);

        coordinator.freeze(ofMinutes(5).minus(HEARTBEAT.multipliedBy(3)));
        assertHighSlots(2);
        assertThat(large.info().outOfService()).containsExactly("high");

        assertHighSlots(6);
        assertThat(large.info().outOfService()).isEmpty();
    }

    @Test
    void suspectWorkersKeepTheirsWhileNoSoundOneCouldTakeTheirPlace() {
        coordinator.worker("other", Map.of("high", 1));
        large.failFarmRuns(3);
        small.failFarmRuns(3);

        assertHighSlots(6);
        assertThat(large.info().outOfService()).isEmpty();
    }

    @Test
    void aStudyIsToldWhenOthersHoldEverySlotThatIsInService() {
        large.failFarmRuns(3);
        TestStudy rival = coordinator.study();
        small.take(rival.queue());
        small.take(rival.queue());
        TestStudy study = coordinator.study();
        study.queue();

        assertThat(study.summary().waiting()).containsExactly("other studies hold every high slot in pool default");
    }

    @Test
    void aStudyIsToldWhenItsFidelityHasNone() {
        TestStudy study = coordinator.study();
        study.queue("low");
        study.queue("high");
        assertThat(study.summary().waiting()).isEmpty();

        large.drain();

        assertThat(study.summary().waiting()).containsExactly("no worker has a low slot in pool default");
    }

    @Test
    void anAsynchronousStudyPlansOnlyForSlotsThatAreInService() {
        large.failFarmRuns(3);
        TestStudy study = coordinator.study("""
                strategy: {name: filter-gei-async}
                fidelities: [{name: high, cost: 1, command: solve}]
                """);
        for (int x = 50; x < 1000; x += 100) {
            study.request(
                            "POST",
                            "/observations",
                            Map.of(
                                    "fidelity",
                                    "high",
                                    "variables",
                                    Map.of("x", x),
                                    "outputs",
                                    Map.of("y", Math.sin(x / 60.0))))
                    .ok();
        }

        study.plan();
        study.plan();

        assertThat(coordinator.publish())
                .filteredOn(job -> job.study().equals(study.id()))
                .hasSize(2);
    }
}
