package io.winnow.optimizer.acquisition;

import static io.winnow.optimizer.Gradients.assertGradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.optimizer.Gradients;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.data.KnownGradients;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.Output;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.ConstraintModel;
import io.winnow.optimizer.model.FailureModel;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcquisitionTest {
    private static final CoKriging MODEL = Gradients.fit(Kernel.MATERN, Gradients.twoLevels());
    private static final double[] X = {0.31, 0.77, 0.42};
    private static final DesignSpace SPACE = new DesignSpace(new Trial(3, Trial.cost(9)).study(), List.of());

    private static FailureModel failures(List<double[]> failed) {
        return new FailureModel(
                List.of(new Observations(
                        new Output("y", 1, null),
                        0,
                        List.of(),
                        Gradients.samples(9, Gradients::wave),
                        List.of(),
                        new OutputTransform(0, 1, 0, 0),
                        null,
                        failed,
                        List.of(),
                        KnownGradients.NONE)),
                0,
                SPACE);
    }

    private static AcquisitionOptimizer<Prediction> optimizer(List<double[]> pool, boolean parallel) {
        return new AcquisitionOptimizer<>(
                SPACE,
                Box.unit(3),
                Predictor.of(MODEL),
                new FeasibilityWeight(failures(List.of()), List.of()),
                pool,
                parallel);
    }

    private static ConstraintModel bounded(double lower, double upper) {
        return new ConstraintModel("c", MODEL, lower, upper, false, List.of(0, 1));
    }

    private static <P> void check(Acquisition<? super P> acquisition, Function<double[], P> model) {
        assertGradient(x -> acquisition.value(model.apply(x)), X, acquisition.gradient(model.apply(X)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 9})
    void improvementHasItsGradient(int g) {
        check(new LogGeneralizedEi(g, -2), MODEL::predict);
    }

    @Test
    void predictedGainHasItsGradient() {
        check(new PredictedGain(-2), MODEL::predict);
    }

    @ParameterizedTest
    @CsvSource({"-Infinity, -1", "1, Infinity", "-0.5, 0.2", "4, 4.01"})
    void chanceOfMeetingAConstraintHasItsGradient(double lower, double upper) {
        Prediction at = MODEL.predict(X);
        ConstraintModel near = bounded(at.mean() + lower * at.deviation(), at.mean() + upper * at.deviation());
        double[] gradient = new double[3];
        near.logChance(MODEL.predict(X), gradient);
        assertGradient(x -> near.logChance(MODEL.predict(x), null), X, gradient);
    }

    @Test
    void chanceOfMeetingAConstraintIsTheNormalDistributions() {
        Prediction at = MODEL.predict(X);
        ConstraintModel oneSigma = bounded(at.mean() - at.deviation(), at.mean() + at.deviation());
        ConstraintModel tail = bounded(at.mean() + 10 * at.deviation(), Double.POSITIVE_INFINITY);

        assertThat(Math.exp(oneSigma.logChance(at, null))).isCloseTo(0.682689492137, within(1e-9));
        assertThat(tail.logChance(at, null)).isCloseTo(Math.log(7.619853024e-24), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.5, 2})
    void anEqualitysWeightHasItsGradientAndIsHighWhereItIsPredictedToHold(double halfWidth) {
        Prediction at = MODEL.predict(X);
        double target = at.mean() + 0.3 * at.deviation();
        double half = halfWidth * at.deviation();
        ConstraintModel equality = new ConstraintModel("c", MODEL, target - half, target + half, true, List.of(0, 1));
        double[] gradient = new double[3];

        assertThat(Math.exp(equality.logWeight(at, gradient))).isBetween(0.7, 1.1);
        assertGradient(x -> equality.logWeight(MODEL.predict(x), null), X, gradient);
    }

    @Test
    void threadsChangeNoResult() {
        List<double[]> pool = Sampling.latinHypercube(100, 3, new SplittableRandom(1));
        List<double[]> found = Stream.of(false, true)
                .map(parallel -> optimizer(pool, parallel)
                        .maximise(new LogGeneralizedEi(2, -2))
                        .x())
                .toList();
        assertThat(found.get(1)).isEqualTo(found.get(0));
    }

    @Test
    void augmentedImprovementHasItsGradient() {
        check(
                new LogAugmentedEi(new LogGeneralizedEi(1, -2), 0.1),
                x -> new LevelPair(MODEL.predict(x, 0), MODEL.predict(x)));
    }

    @Test
    void chanceOfSuccessHasItsGradient() {
        List<double[]> failed = List.of(new double[] {0.4, 0.7, 0.6}, new double[] {0.9, 0.1, 0.1});
        FailureModel failures = failures(failed);
        double[] gradient = new double[3];
        failures.logChance(X, gradient);
        assertGradient(x -> failures.logChance(x, new double[3]), X, gradient);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void theOptimizerBeatsAFarLargerRandomSearch(int g) {
        LogGeneralizedEi improvement = new LogGeneralizedEi(g, -2);
        List<double[]> pool = Sampling.latinHypercube(100, 3, new SplittableRandom(1));
        double found = optimizer(pool, false).maximise(improvement).value();
        assertThat(Sampling.latinHypercube(20_000, 3, new SplittableRandom(2)))
                .allMatch(x -> improvement.value(MODEL.predict(x)) <= found);
    }
}
