package io.winnow.service.planning;

import java.util.UUID;
import org.springframework.context.ApplicationContext;

/** Stands in for {@link PlanningQueue}: the real planner runs when a test asks, on the test's thread. */
public record ManualPlanner(ApplicationContext context) {
    public void plan(UUID study) {
        context.getBean(Planner.class).plan(study, true, (basis, footprint) -> true);
    }
}
