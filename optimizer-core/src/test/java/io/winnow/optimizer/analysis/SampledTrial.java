package io.winnow.optimizer.analysis;

import io.winnow.model.study.Variable;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.SplittableRandom;

/** Runs of a smooth function of two variables, whose units are far from the model's own. */
final class SampledTrial {
    final Trial trial = new Trial(2, Trial.cost(1000));
    private final SplittableRandom random = new SplittableRandom(1);

    SampledTrial() {
        trial.variables = List.of(Variable.linear("a", 10, 20), Variable.linear("b", -1, 1));
        trial.high = x -> high(x[0], x[1]);
        trial.low = x -> low(x[0], x[1]);
    }

    static double high(double a, double b) {
        return 100 + (a - 13) * (a - 13) + 5 * b;
    }

    static double low(double a, double b) {
        return 0.5 * high(a, b) - 30;
    }

    SampledTrial with(int runs, String fidelity) {
        DesignSpace space = new DesignSpace(trial.study(), List.of());
        Sampling.latinHypercube(runs, 2, random).forEach(x -> trial.add(0, fidelity, space.toNatural(x)));
        return this;
    }

    FittedModel model() {
        return FittedModel.of(trial.study(), trial.history, null).orElseThrow();
    }
}
