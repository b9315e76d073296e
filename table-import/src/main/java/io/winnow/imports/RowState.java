package io.winnow.imports;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a cell of a state column says of its run, in the words of people, schedulers, Optuna and Ax. */
enum RowState {
    /** The table has no such column, or the cell is blank. */
    UNSTATED(""),
    SUCCEEDED("succe(eded|ss(ful)?)|ok|done|completed?|converged|finished|passed|up to date"),
    FAILED("fail(ed|ure)?|error|crash(ed)?|diverged|timed? ?out|aborted|killed|(un|not |non ?)converged"),
    UNFINISHED("queued|running|waiting|pending|abandoned|cancell?ed|pruned|candidate|staged|dispatched|stale|new"
            + "|(early )?stopped|scheduled|submitted|planned|skipped|to ?do|in progress|not (run|started)|n/a"),
    /** Such as "mesh error", which explains a value that is missing but does not overrule one that is there. */
    TROUBLED(".*(fail|err|crash|diverg|abort).*"),
    UNKNOWN(".*");

    static final String LEFT_UNFINISHED = "left out as unfinished";

    /** Python prints a member of an enumeration with its class. */
    private static final Pattern CLASS = Pattern.compile("^Trial(State|Status)\\.");

    private final String words;

    RowState(String words) {
        this.words = words;
    }

    static RowState of(String cell) {
        String bare =
                CLASS.matcher(cell).replaceFirst("").replaceAll("[_-]", " ").strip();
        return Stream.of(values())
                .filter(state -> bare.matches("(?is)" + state.words))
                .findFirst()
                .orElse(UNKNOWN);
    }
}
