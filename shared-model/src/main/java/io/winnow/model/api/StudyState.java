package io.winnow.model.api;

public enum StudyState {
    RUNNING,
    COMPLETED,
    /** It could not go on, or ended with no design that succeeded at the highest fidelity. */
    FAILED
}
