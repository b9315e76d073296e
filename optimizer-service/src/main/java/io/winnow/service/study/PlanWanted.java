package io.winnow.service.study;

import java.util.UUID;

/**
 * The event that wakes the planner.
 *
 * @param urgent whether the optimizer must be asked even while other results are awaited
 */
public record PlanWanted(UUID study, boolean urgent) {}
