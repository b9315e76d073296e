package io.winnow.service;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledFuture;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.Trigger;

/** A clock that stands until it is moved, and a scheduler that runs the service's sweeps by it. */
final class ManualTime implements InstantSource, TaskScheduler {
    private record Sweep(Runnable task, Duration delay) {}

    private final List<Sweep> sweeps = new ArrayList<>();
    private final Map<Sweep, Instant> due = new HashMap<>();

    /** Years from the database's own time, so that a query which reads that instead gives a wrong answer. */
    private volatile Instant now = Instant.parse("2001-01-01T00:00:00Z");

    @Override
    public Instant instant() {
        return now;
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    /** Runs each sweep that is due, once. What it throws fails the test. */
    void sweep() {
        for (Sweep sweep : sweeps) {
            if (!due.getOrDefault(sweep, now).isAfter(now)) {
                sweep.task().run();
                due.put(sweep, now.plus(sweep.delay()));
            }
        }
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Duration delay) {
        sweeps.add(new Sweep(task, delay));
        return null;
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Instant start, Duration delay) {
        return scheduleWithFixedDelay(task, delay);
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, Trigger trigger) {
        throw onlyFixedDelays();
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, Instant start) {
        throw onlyFixedDelays();
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, Instant start, Duration period) {
        throw onlyFixedDelays();
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, Duration period) {
        throw onlyFixedDelays();
    }

    private static UnsupportedOperationException onlyFixedDelays() {
        return new UnsupportedOperationException("A test's clock runs only sweeps with a fixed delay");
    }
}
