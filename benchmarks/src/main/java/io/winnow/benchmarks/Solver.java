package io.winnow.benchmarks;

import java.util.Map;
import java.util.Optional;

/** Gives a problem's values. Several threads call it at once, and every seed numbers its evaluations from 1. */
@FunctionalInterface
public interface Solver {
    /** That of one instance of a family, of which each seed draws another. */
    interface OfFamily extends Solver {}

    /** The outputs, or empty when the design failed. An exception ends the whole bench. */
    Optional<Map<String, Double>> run(String fidelity, int evaluation, Map<String, Object> variables)
            throws InterruptedException;

    /** Those of a run that has just succeeded, by output and variable. They are asked for only if its fidelity has gradients. */
    default Map<String, Map<String, Double>> gradients(String fidelity, int evaluation, Map<String, Object> variables) {
        return Map.of();
    }
}
