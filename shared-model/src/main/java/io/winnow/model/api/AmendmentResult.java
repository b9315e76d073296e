package io.winnow.model.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;

/**
 * The answer to an amendment. After a dry run the summary is that of the study as it stands.
 *
 * @param changes a line for each difference. With none, there is no new revision
 * @param effects what becomes of the runs so far, and of the study
 */
public record AmendmentResult(@JsonUnwrapped StudySummary summary, List<String> changes, List<String> effects) {
    /** How the effect begins that names the fidelities whose earlier runs are in doubt. */
    public static final String SOLVER_CHANGED = "The solver has changed at fidelity ";
}
