package io.winnow.optimizer.data;

import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.tuning.Tuning;

/** The memory that a study's models take, worked out from the sizes of their largest arrays. */
public final class ModelSize {
    private static final Tuning.Training TRAINING = Tuning.DEFAULT.training();
    private static final Tuning.Search SEARCH = Tuning.DEFAULT.search();

    /** For each pair of runs: a triangular factor alone, and with the two copies that make its solves quick. */
    private static final int COMPACT_FACTOR = 4;

    private static final int QUICK_FACTOR = 20;

    /** Quick factors are given up when those of all outputs would take more. */
    private static final long MOST_FOR_QUICK_FACTORS = 96L << 20;

    /** A study holds fewer runs in its models where they would take more. It leaves room for others in a heap of 700 MB. */
    private static final long MOST_BYTES = 360L << 20;

    private final long outputs;
    private final long objectives;
    private final long axes;
    private final long pool;
    private final long derivatives;
    private final int fidelities;
    private final boolean asynchronous;

    public ModelSize(StudyDefinition study) {
        outputs = study.requiredOutputs().size();
        objectives = study.objectives().size();
        axes = study.freeVariables().stream()
                .mapToInt(variable -> Math.max(1, variable.values().size()))
                .sum();
        pool = SEARCH.spreadPoints(study.freeVariables().size())
                + (long) SEARCH.bestSamples()
                        * SEARCH.steps().size()
                        * study.fidelities().size();
        fidelities = study.fidelities().size();
        derivatives = study.fidelities().stream()
                        .allMatch(fidelity -> fidelity.gradients().isEmpty())
                ? 0
                : Tuning.DEFAULT.adjoints().modelRows() + axes;
        asynchronous = study.strategy().asynchronous();
    }

    /** About the most that a decision on a history of this length holds at once, on two threads, besides that history. */
    public long bytes(int history) {
        return bytesHolding(held(history));
    }

    /** How many coordinates the models of all outputs hold. The time of a fit grows with it. */
    public long coordinates(int history) {
        return outputs * axes * held(history);
    }

    private int held(int history) {
        return Math.min(
                mostRuns(),
                history <= TRAINING.wholeHistory()
                        ? history
                        : Math.min(history, fidelities * (TRAINING.representativeRuns() + TRAINING.latestRuns())));
    }

    /** Whether models of so many runs should keep their factors in the form that is smaller, and slower. */
    public boolean compact(int runs) {
        return outputs * QUICK_FACTOR * (runs + derivatives) * (runs + derivatives) > MOST_FOR_QUICK_FACTORS;
    }

    /** The most runs that the models have room for. */
    int mostRuns() {
        int runs = 0;
        for (int step = 1 << 12; step > 0; step /= 2) {
            runs += bytesHolding(runs + step) <= MOST_BYTES ? step : 0;
        }
        return runs;
    }

    private long bytesHolding(int runs) {
        Tuning.Refining local = Tuning.DEFAULT.refining();
        int near = (local.highRuns() + (fidelities - 1) * local.lowRuns())
                * ((int) Math.min(axes, local.mostVariables()) + 1);
        long localPairs = asynchronous ? (long) Math.pow(Math.min(runs, near) + (double) derivatives, 2) : 0;
        long rows = runs + derivatives;
        long pairs = rows * rows;
        long factors = outputs * (pairs + localPairs) * (compact(runs) ? COMPACT_FACTOR : QUICK_FACTOR);
        // The believers of pending runs copy each model's coordinates twice, and two searches are open at once.
        long points = Double.BYTES * axes * runs * (1 + outputs * (asynchronous ? 3 : 1));
        long searches = Double.BYTES * pool * (axes + objectives * rows) * (asynchronous ? 3 : 1);
        // A thread either factorises, or predicts a whole pool by way of three arrays.
        long passing = Math.min(2, outputs) * Math.max(QUICK_FACTOR * pairs, 3L * Double.BYTES * pool * rows);
        return factors + points + searches + passing;
    }
}
