package io.winnow.benchmarks;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import java.util.List;

/**
 * One strategy on one problem. A list of these, as JSON, is what {@code winnow bench --json} prints.
 *
 * @param runs in the order of their seeds
 * @param study the problem's definition; for tables and plots, and not part of the JSON
 * @param judged whether a run can reach anything: a target, or an optimum that noise hides
 */
public record BenchResult(
        String problem,
        String strategy,
        List<BenchRun> runs,
        @JsonIgnore StudyDefinition study,
        @JsonIgnore boolean judged) {
    /** What its plots show. */
    Objective measure() {
        return study.multiObjective() ? new Objective("hypervolume", Objective.Goal.MAXIMIZE) : study.objective();
    }
}
