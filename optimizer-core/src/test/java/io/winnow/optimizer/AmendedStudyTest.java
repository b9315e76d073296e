package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.analysis.ModelChecks;
import io.winnow.optimizer.analysis.ModelSections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both Filter-GEI strategies, on a history that was made for another revision of the study. */
@ParameterizedClass
@EnumSource(names = {"FILTER_GEI", "FILTER_GEI_ASYNC"})
class AmendedStudyTest {
    private final Trial trial = new Trial(2, Trial.cost(10));

    AmendedStudyTest(StrategyOptions.Name name) {
        trial.strategy = trial.strategy.withName(name);
    }

    /** Carries on under other variables, checks that the new runs keep to them, and gives the best design. */
    private double[] bestWith(Variable... variables) {
        trial.finish();
        int before = trial.history.size();
        trial.variables = List.of(variables);
        trial.stop = Trial.cost(15);
        trial.finish();
        Feasibility feasibility = new Feasibility(trial.study());
        assertThat(trial.history.subList(before, trial.history.size()))
                .isNotEmpty()
                .allMatch(run -> feasibility.barriers(run.variables()).isEmpty());
        FittedModel model =
                FittedModel.of(trial.study(), trial.history, trial.reasons()).orElseThrow();
        assertThat(List.of(ModelChecks.of(model), new ModelSections(model).slices())
                        .toString())
                .doesNotContain("NaN");
        return Trial.point(
                Incumbent.of(trial.study(), trial.history).orElseThrow().run().variables());
    }

    @Test
    void anOptimumBeyondAnOldBoundIsFound() {
        trial.variables = List.of(Variable.linear("x0", 0.5, 1), Variable.linear("x1", 0, 1));

        assertThat(bestWith(Variable.linear("x0", 0, 1), Variable.linear("x1", 0, 1)))
                .containsExactly(new double[] {0.3, 0.3}, within(0.02));
    }

    @Test
    void runsOutsideNewBoundsTeachButAreNotTheBest() {
        assertThat(bestWith(Variable.linear("x0", 0.6, 0.7), Variable.linear("x1", 0, 1)))
                .containsExactly(new double[] {0.6, 0.3}, within(0.02));
    }

    @Test
    void aVariableThatIsHeldStillKeepsItsEarlierRunsApart() {
        trial.high = x -> Math.pow(x[0] - x[1], 2) + Math.pow(x[1] - 0.2, 2);

        assertThat(bestWith(Variable.linear("x0", 0, 1), Variable.linear("x1", 0.7, 0.7)))
                .containsExactly(new double[] {0.7, 0.7}, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "b,c"})
    void theBestLabelCanBeTakenAway(String left) {
        trial.variables = List.of(Variable.linear("x0", 0, 1), Variable.categorical("kind", List.of("a", "b", "c")));
        trial.high = x -> Math.pow(x[0] - 0.3, 2) + 0.2 * x[1];

        assertThat(bestWith(Variable.linear("x0", 0, 1), Variable.categorical("kind", List.of(left.split(",", -1)))))
                .containsExactly(new double[] {0.3, 1}, within(0.05));
    }

    @Test
    void anExcludedRunCostsButTeachesNothing() {
        trial.step();
        Evaluation run = trial.history.get(0);
        List<Decision> decisions = Stream.of(-27.0, 1e9)
                .map(y -> {
                    trial.history.set(
                            0,
                            new Evaluation(
                                    1,
                                    0,
                                    "high",
                                    run.state(),
                                    run.variables(),
                                    Map.of("y", y),
                                    null,
                                    run.origin(),
                                    true,
                                    true,
                                    1));
                    return trial.next();
                })
                .toList();

        assertThat(decisions.get(0)).isInstanceOf(Decision.Propose.class).isEqualTo(decisions.get(1));
        trial.finish();
        assertThat(trial.spent()).isLessThanOrEqualTo(10);
    }

    @Test
    void runsFromBeforeAChangeDoNotCountTowardsAStall() {
        trial.stop = new Stop(50.0, null, null, null, null, 2);
        assertThat(trial.finish()).isEqualTo(StopReason.STALL);

        assertThat(Optimizer.of(trial.study())
                        .changedAfter(trial.history.size())
                        .stop(trial.history))
                .isEmpty();
    }
}
