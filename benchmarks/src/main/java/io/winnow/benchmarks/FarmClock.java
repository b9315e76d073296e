package io.winnow.benchmarks;

import io.winnow.model.study.Fidelity;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** The time on a simulated farm, in the units of the fidelities' costs. Planning takes none. */
final class FarmClock {
    /** The variance of the log of a factor whose mean is 1 and standard deviation 0.3. */
    private static final double LOG_VARIANCE = Math.log(1 + 0.3 * 0.3);

    private final Farm farm;
    private final SplittableRandom random;
    private final Map<String, PriorityQueue<Double>> busyUntil = new HashMap<>();
    private double now;
    private double lastEnd;

    FarmClock(Farm farm, long seed) {
        this.farm = farm;
        random = new SplittableRandom(seed).split();
    }

    /** Queues a run for the first free slot of its fidelity. */
    void schedule(Fidelity fidelity) {
        PriorityQueue<Double> slots = busyUntil.computeIfAbsent(fidelity.name(), name -> new PriorityQueue<>());
        double start = slots.size() < farm.slotsFor(fidelity) ? now : Math.max(now, slots.remove());
        double factor = Math.exp(Math.sqrt(LOG_VARIANCE) * random.nextGaussian() - LOG_VARIANCE / 2);
        double end = start + fidelity.cost() * factor;
        slots.add(end);
        lastEnd = Math.max(lastEnd, end);
    }

    /** Moves on to the end of the last run, and returns that time. */
    double awaitAll() {
        now = lastEnd;
        return now;
    }
}
