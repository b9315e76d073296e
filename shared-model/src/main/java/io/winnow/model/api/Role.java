package io.winnow.model.api;

/** What a token may do. */
public enum Role {
    /** Everything, tokens included. */
    ADMIN,
    /** Submit and steer studies, and read. */
    SUBMITTER,
    /** Read studies, workers and metrics. */
    VIEWER,
    /** Take jobs and report on its own leases. */
    WORKER
}
