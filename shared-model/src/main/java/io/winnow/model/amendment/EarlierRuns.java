package io.winnow.model.amendment;

/** What becomes of the runs so far, at a fidelity whose solver an amendment changes. */
public enum EarlierRuns {
    /** Its results and its failures still hold. */
    KEEP,
    /** Its results hold, and its failures are run again. */
    RETRY_FAILED,
    /** Neither holds. */
    EXCLUDE
}
