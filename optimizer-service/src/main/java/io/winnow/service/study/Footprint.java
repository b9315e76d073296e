package io.winnow.service.study;

import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.data.ModelSize;

/**
 * What it takes to load a study's history and work on its models, as estimated before either is done.
 *
 * @param bytes the most that is held at once
 * @param heavy whether the work is sure to take seconds, or more memory than is given without a turn
 */
public record Footprint(long bytes, boolean heavy) {
    public static final long MOST_LIGHT_BYTES = 64L << 20;

    /** By trial, a fit of so many takes a second or more. */
    private static final long MOST_LIGHT_COORDINATES = 100_000;

    /** Of a loaded run besides its values, with its entries in the optimizer's lists. */
    private static final int BYTES_PER_RUN = 450;

    /** Of a loaded gradient besides its slopes, with its share of the map that holds a run's gradients. */
    private static final int BYTES_PER_GRADIENT = 150;

    /** While the runs for the models are chosen, each is also a point, with at most an axis and a value for a variable. */
    private static final int BYTES_PER_COORDINATE = Integer.BYTES + Double.BYTES;

    public static Footprint of(StudyDefinition study, int runs) {
        ModelSize models = new ModelSize(study);
        long bytes = history(study, runs) + Math.max(points(study, runs), models.bytes(runs));
        return new Footprint(bytes, bytes > MOST_LIGHT_BYTES || models.coordinates(runs) > MOST_LIGHT_COORDINATES);
    }

    /** Of a step that fits no model. */
    public static Footprint ofHistory(StudyDefinition study, int runs) {
        long bytes = history(study, runs);
        return new Footprint(bytes, bytes > MOST_LIGHT_BYTES);
    }

    /** With so much more to hold. */
    public Footprint plus(long more) {
        return new Footprint(bytes + more, heavy || bytes + more > MOST_LIGHT_BYTES);
    }

    /** Of one run's gradients of so many outputs. */
    static long gradients(StudyDefinition study, int outputs) {
        return (long) outputs
                * (BYTES_PER_GRADIENT
                        + Double.BYTES * study.continuousVariables().size());
    }

    /** The most runs that a study can have and still be planned in so much memory. */
    static long mostRuns(StudyDefinition study, long bytes) {
        int withGradient = study.fidelities().stream()
                .mapToInt(fidelity -> study.gradientOutputs(fidelity).size())
                .max()
                .orElse(0);
        return bytes / (history(study, 1) + points(study, 1) + gradients(study, withGradient));
    }

    private static long points(StudyDefinition study, int runs) {
        return (long) runs * BYTES_PER_COORDINATE * study.freeVariables().size();
    }

    private static long history(StudyDefinition study, int runs) {
        int values = study.variables().size() + study.requiredOutputs().size();
        return (long) runs * (BYTES_PER_RUN + Double.BYTES * values);
    }
}
