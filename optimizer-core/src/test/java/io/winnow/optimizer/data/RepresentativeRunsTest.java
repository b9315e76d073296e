package io.winnow.optimizer.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Objective;
import io.winnow.optimizer.Trial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepresentativeRunsTest {
    private final Trial trial = new Trial(1, Trial.cost(100));

    private void run(double... places) {
        trial.high = x -> x[0];
        for (double x : places) {
            trial.add(0, "high", Map.of("x0", x));
        }
    }

    private List<Double> chosen(int most) {
        return RepresentativeRuns.of(trial.study(), trial.study().highest(), trial.history, most).stream()
                .map(run -> (double) run.variables().get("x0"))
                .toList();
    }

    @Test
    void theBestIsFollowedByThreeFarRunsAndThenTheNextBest() {
        run(0.9, 0.02, 0.5, 0, 0.27, 1, 0.01);

        assertThat(chosen(5)).containsExactly(0.0, 1.0, 0.5, 0.27, 0.01);
        assertThat(chosen(3)).containsExactly(0.0, 1.0, 0.5);
    }

    @Test
    void theBestOfAMaximizedObjectiveIsItsGreatest() {
        trial.goal = Objective.Goal.MAXIMIZE;
        run(0.2, 0.9, 0.5);

        assertThat(chosen(1)).containsExactly(0.9);
    }

    @Test
    void everyRunIsTakenOnceEvenWhereDesignsRepeat() {
        run(0.5, 0.5, 0.5, 0.1);

        assertThat(RepresentativeRuns.of(trial.study(), trial.study().highest(), trial.history, 10))
                .containsExactlyInAnyOrderElementsOf(trial.history);
    }

    @Test
    void onlyResultsOfTheFidelityAreChosen() {
        run(0.1, 0.2, 0.3);
        trial.setState(0, EvaluationState.FAILED);
        trial.setState(1, EvaluationState.RUNNING);
        trial.add(0, "low", Map.of("x0", 0.4));

        assertThat(chosen(10)).containsExactly(0.3);
    }
}
