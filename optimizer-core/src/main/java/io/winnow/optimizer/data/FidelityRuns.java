package io.winnow.optimizer.data;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The runs of one fidelity that teach anything.
 *
 * @param withdrawn those that somebody cancelled, which says only that they are not wanted again
 */
public record FidelityRuns(List<Evaluation> successes, List<Evaluation> failures, List<Evaluation> withdrawn) {
    public static FidelityRuns of(StudyDefinition study, Fidelity fidelity, List<Evaluation> history) {
        Ranking ranking = new Ranking(study);
        FidelityRuns runs = new FidelityRuns(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Evaluation run : history) {
            if (!run.fidelity().equals(fidelity.name()) || run.excluded()) {
                continue;
            }
            if (ranking.hasResult(run)) {
                runs.successes.add(run);
            } else if (run.state() == EvaluationState.FAILED || run.state() == EvaluationState.SUCCEEDED) {
                runs.failures.add(run);
            } else if (run.state() == EvaluationState.CANCELLED && run.failure() != null) {
                runs.withdrawn.add(run);
            }
        }
        return runs;
    }

    public Stream<Evaluation> all() {
        return Stream.of(successes, failures, withdrawn).flatMap(List::stream);
    }
}
