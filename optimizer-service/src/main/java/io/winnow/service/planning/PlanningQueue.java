package io.winnow.service.planning;

import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.Studies;
import java.time.InstantSource;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Gives the studies that want a plan their {@link Turns}, and keeps the time for those. */
@Component
class PlanningQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanningQueue.class);
    private static final long TICK_MILLIS = 100;

    private final Studies studies;
    private final LongPlans longPlans;
    private final InstantSource clock;
    private final Turns turns;

    /** Not one of the sweepers' threads, which may all be waiting for the database. */
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();

    PlanningQueue(Planner planner, Studies studies, LongPlans longPlans, InstantSource clock, HeapBudget heap) {
        this.studies = studies;
        this.longPlans = longPlans;
        this.clock = clock;
        turns = new Turns(planner::plan, Runtime.getRuntime().availableProcessors(), heap);
        var unused = ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void tick() {
        try {
            turns.tick();
        } catch (OutOfMemoryError e) {
            // An error that got out would end the ticks for good.
            LOG.warn("Memory is short.");
        }
    }

    @TransactionalEventListener
    void want(PlanWanted event) {
        turns.want(event.study(), event.urgent());
    }

    /** Picks up what a coordinator that died was about to plan, studies whose time is up, and changes of the farm. */
    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        studies.dueForPlanning(clock.instant()).forEach(study -> turns.want(study, true));
        studies.followingTheFarm().forEach(study -> turns.want(study, false));
        longPlans.watch(turns);
    }

    /** At the start of a shutdown, so that plans do not take the cores from the rest of it. */
    @EventListener(ContextClosedEvent.class)
    @Override
    public void close() {
        ticker.shutdownNow();
        turns.close();
    }
}
