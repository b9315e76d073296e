package io.winnow.service.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.optimizer.running.Checkpoint;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.study.Footprint;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static final long MB = 1L << 20;

    /** It works until the test lets it end. */
    private static final class Plan {
        final UUID study = UUID.randomUUID();
        final Footprint footprint;
        final AtomicLong steps = new AtomicLong();
        final AtomicInteger made = new AtomicInteger();
        volatile boolean endless;
        volatile boolean holdsMemory;
        volatile boolean cancelled;

        Plan(Footprint footprint, boolean endless) {
            this.footprint = footprint;
            this.endless = endless;
        }

        void make(Admission admission) {
            if (cancelled || !admission.admits(new Admission.Basis(0, false), footprint)) {
                return;
            }
            holdsMemory = true;
            try {
                while (endless) {
                    Checkpoint.pass();
                    steps.incrementAndGet();
                    LockSupport.parkNanos(100_000);
                }
                made.incrementAndGet();
            } finally {
                holdsMemory = false;
            }
        }
    }

    private final Map<UUID, Plan> plans = new ConcurrentHashMap<>();
    private final HeapBudget heap = new HeapBudget(700 * MB);
    private final Turns turns =
            new Turns((study, urgent, admission) -> plans.get(study).make(admission), 2, heap);

    @AfterEach
    void close() {
        turns.close();
    }

    private Plan want(long bytes, boolean heavy, boolean endless) {
        Plan plan = new Plan(new Footprint(bytes, heavy), endless);
        plans.put(plan.study, plan);
        turns.want(plan.study, true);
        return plan;
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(1)).until(condition);
    }

    private void tickUntil(Callable<Boolean> condition) {
        until(() -> {
            turns.tick();
            return condition.call();
        });
    }

    private static List<Plan> holding(List<Plan> plans) {
        return plans.stream().filter(plan -> plan.holdsMemory).toList();
    }

    @Test
    void aSmallStudyIsPlannedWithNoTimePassingHoweverManyHeavyOnesPlan() {
        List<Plan> heavy =
                Stream.generate(() -> want(100 * MB, true, true)).limit(40).toList();
        Plan small = want(1000, false, false);

        until(() -> small.made.get() == 1
                && turns.longPlans().size() == 40
                && holding(heavy).size() >= 2);

        assertThat(holding(heavy)).hasSize(2);
    }

    @Test
    void aHeavyPlanWaitsForTheMemoryOfAnImportAndASmallOneDoesNot() {
        HeapBudget.Reservation anImport = heap.reserve(400 * MB);
        Plan heavy = want(200 * MB, true, true);
        Plan small = want(1000, true, false);

        tickUntil(() -> small.made.get() == 1 && turns.longPlans().stream().anyMatch(plan -> !plan.working()));
        assertThat(heavy.holdsMemory).isFalse();
        anImport.close();
        tickUntil(() -> heavy.holdsMemory);
        assertThat(heap.tryReserve(400 * MB)).isEmpty();
    }

    @Test
    void aSmallStudyGoesAheadOfThoseThatOnlyTurnOutToBeSlow() {
        List<Plan> slow =
                Stream.generate(() -> want(20 * MB, false, true)).limit(40).toList();
        Plan small = want(1000, false, false);

        for (int round = 0; round < 4 && small.made.get() == 0; round++) {
            until(() -> small.made.get() == 1
                    || holding(slow).size()
                                    - turns.longPlans().stream()
                                            .filter(Turns.LongPlan::working)
                                            .count()
                            == 2);
            int before = turns.longPlans().size();
            tickUntil(() -> small.made.get() == 1 || turns.longPlans().size() >= before + 2);
        }

        until(() -> small.made.get() == 1);
        assertThat(turns.longPlans()).hasSizeLessThan(20);
    }

    @Test
    void longPlansAllAdvanceAndThoseThatWaitGetRoomInTheirOrder() {
        Plan medium = want(20 * MB, true, true);
        Plan first = want(300 * MB, true, true);
        until(() -> first.holdsMemory);
        Plan second = want(300 * MB, true, true);
        until(() -> turns.longPlans().size() == 3);
        Plan third = want(100 * MB, true, true);
        until(() -> turns.longPlans().size() == 4);
        tickUntil(() -> first.steps.get() > 20 && medium.steps.get() > 20);

        first.endless = false;
        tickUntil(() -> second.steps.get() > 0);
        assertThat(first.made).hasValue(1);
        assertThat(third.steps).hasValue(0);

        second.endless = false;
        tickUntil(() -> third.steps.get() > 0);
    }

    @Test
    void aSlowPlanThatFindsNoRoomGivesUpItsMemoryAndIsMadeLater() {
        Plan holder = want(60 * MB, true, true);
        until(() -> holder.holdsMemory);
        Plan slow = want(60 * MB, false, true);
        tickUntil(() -> turns.longPlans().size() == 2);
        assertThat(slow.holdsMemory).isFalse();

        slow.endless = false;
        holder.endless = false;
        tickUntil(() -> slow.made.get() == 1);
    }

    @Test
    void stoppingEndsAPlanWhetherItWorksOrWaits() {
        List<Plan> both = List.of(want(300 * MB, true, true), want(300 * MB, true, true));
        until(() -> turns.longPlans().size() == 2 && holding(both).size() == 1);

        both.forEach(plan -> plan.cancelled = true);
        turns.longPlans().forEach(turns::stop);

        until(() -> turns.longPlans().isEmpty());
        assertThat(both).noneMatch(plan -> plan.holdsMemory || plan.made.get() > 0);
    }

    @Test
    void closingEndsEveryPlan() {
        List<Plan> both = List.of(want(300 * MB, true, true), want(1000, false, true));
        until(() -> holding(both).size() == 2);

        turns.close();

        until(() -> holding(both).isEmpty());
        assertThat(both).allMatch(plan -> plan.made.get() == 0);
    }
}
