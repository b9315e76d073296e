package io.winnow.model.work;

/** How an attempt ended. */
public enum Outcome {
    SUCCEEDED,
    /** The solver crashed, timed out or gave no finite objective. The optimizer learns from it. */
    DESIGN_FAILED,
    /** The machine, the scheduler or a licence let the run down. It is tried again. */
    FARM_FAILED,
    /** The worker stopped the run, as it was told to or because it was shutting down. */
    STOPPED
}
