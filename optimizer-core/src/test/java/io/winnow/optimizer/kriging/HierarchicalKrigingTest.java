package io.winnow.optimizer.kriging;

import static io.winnow.optimizer.Gradients.assertGradient;
import static io.winnow.optimizer.Gradients.samples;
import static io.winnow.optimizer.Gradients.twoLevels;
import static io.winnow.optimizer.Gradients.wave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Gradients;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HierarchicalKrigingTest {
    private static HierarchicalKriging fit(Kernel kernel, List<Samples> levels) {
        return HierarchicalKriging.fit(
                Gradients.fit(kernel, levels.subList(0, 1)), levels.get(1), Frame.unitCube(3), Starts.COLD);
    }

    private static final double[] X = {0.31, 0.77, 0.42};

    private static void check(Function<double[], Prediction> model) {
        assertGradient(x -> model.apply(x).mean(), X, model.apply(X).meanGradient());
        assertGradient(x -> model.apply(x).variance(), X, model.apply(X).varianceGradient());
    }

    @ParameterizedTest
    @EnumSource
    void bothPredictionsHaveTheirGradients(Kernel kernel) {
        HierarchicalKriging model = fit(kernel, twoLevels());
        check(model::predict);
        check(model::predictThroughLevelBelow);
    }

    @Test
    void theScaledLowFidelityMeanIsTheTrend() {
        List<Samples> levels = List.of(samples(80, Gradients::wave), samples(5, x -> 2 * wave(x) + 1));
        HierarchicalKriging model = fit(Kernel.GAUSSIAN, levels);
        assertThat(model.hyperparameters().get(1).rho()).isCloseTo(2, within(0.02));
        assertThat(model.predict(X).mean()).isCloseTo(2 * wave(X) + 1, within(0.02));
    }

    @Test
    void aLowFidelityRunRemovesNothingWhereOneWasMade() {
        HierarchicalKriging model = fit(Kernel.MATERN, twoLevels());
        double[] sampled = twoLevels().get(0).points().get(0);
        assertThat(model.predictThroughLevelBelow(sampled).variance())
                .isLessThan(1e-3 * model.predict(sampled).variance());
    }
}
