package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.study.Objective;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReasonsTest {
    private static Reasons afterTheInitialDesign(Trial trial) {
        trial.step();
        return trial.step().reasons();
    }

    @Test
    void aGoodModelValidatesWellAndHasNoWarnings() {
        Trial trial = new Trial(3, Trial.cost(50));
        Reasons reasons = afterTheInitialDesign(trial);
        double[] y = trial.runs("high").stream()
                .limit(9)
                .mapToDouble(run -> run.outputs().get("y"))
                .toArray();
        double mean = Arrays.stream(y).average().orElseThrow();
        double variance =
                Arrays.stream(y).map(value -> Math.pow(value - mean, 2)).sum() / 9;

        Reasons.Validation validation = reasons.validation();
        assertThat(validation.runs()).isEqualTo(9);
        assertThat(validation.r2())
                .isGreaterThan(0.98)
                .isCloseTo(1 - Math.pow(validation.rmse(), 2) / variance, within(1e-12));
        assertThat(reasons.rho()).isCloseTo(1.25, within(0.1));
        assertThat(reasons.warnings()).isEmpty();
    }

    @Test
    void anUnrelatedLowFidelityIsPointedOut() {
        Trial trial = new Trial(2, Trial.cost(50));
        trial.strategy = trial.strategy.with("initialHigh", "20").with("initialLow", "30");
        trial.low = x -> Math.sin(15 * x[0] - 11 * x[1]);
        assertThat(afterTheInitialDesign(trial).warnings())
                .singleElement()
                .asString()
                .contains("'low' tells little about 'high'");
    }

    @Test
    void anOutputThatCannotBePredictedIsPointedOut() {
        Trial trial = new Trial(5, Trial.cost(50));
        trial.high = x -> Math.sin(1e4 * Trial.bowl(x));
        trial.low = Trial::bowl;
        assertThat(afterTheInitialDesign(trial).warnings()).anyMatch(warning -> warning.contains("R² is below 0.5"));
    }

    @Test
    void maximizingMirrorsTheFiguresAndProposesTheSame() {
        Trial down = new Trial(2, Trial.cost(50));
        Trial up = new Trial(2, Trial.cost(50));
        up.goal = Objective.Goal.MAXIMIZE;
        up.high = x -> -down.high.applyAsDouble(x);
        up.low = x -> -down.low.applyAsDouble(x);
        Reasons minimizing = afterTheInitialDesign(down);
        Reasons maximizing = afterTheInitialDesign(up);
        assertThat(up.batches.get(1).proposals()).isEqualTo(down.batches.get(1).proposals());
        assertThat(maximizing.threshold()).isEqualTo(-minimizing.threshold());
        assertThat(maximizing.candidates().get(1).prediction())
                .isEqualTo(-minimizing.candidates().get(1).prediction());
    }
}
