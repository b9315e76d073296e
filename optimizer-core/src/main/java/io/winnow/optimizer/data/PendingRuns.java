package io.winnow.optimizer.data;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.space.DesignSpace;
import java.util.List;

/** The points of the runs that are queued or running. */
public final class PendingRuns {
    private final List<List<double[]>> byFidelity;

    public PendingRuns(StudyDefinition study, List<Evaluation> history) {
        DesignSpace space = new DesignSpace(study, history);
        byFidelity = study.fidelities().stream()
                .map(fidelity -> history.stream()
                        .filter(run -> run.state().pending() && run.fidelity().equals(fidelity.name()))
                        .map(run -> space.toUnit(run.variables()))
                        .toList())
                .toList();
    }

    public static PendingRuns none(StudyDefinition study) {
        return new PendingRuns(study, List.of());
    }

    /** @param fidelity its place in the study */
    public List<double[]> at(int fidelity) {
        return byFidelity.get(fidelity);
    }
}
