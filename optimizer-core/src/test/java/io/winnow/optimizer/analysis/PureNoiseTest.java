package io.winnow.optimizer.analysis;

import static io.winnow.optimizer.Reasons.Validation.LEAST_RUNS;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.space.Sampling;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The experiment behind {@link Reasons.Validation#LEAST_RUNS}: how well a model of nothing but noise can score. */
class PureNoiseTest {
    private enum Low {
        NONE,
        /** Every high-fidelity design is also run at the low fidelity. */
        TWINS
    }

    private static FittedModel ofNoise(int variables, int highRuns, Low low, int seed) {
        SplittableRandom random = new SplittableRandom(1000L * seed + variables);
        Trial trial = new Trial(variables, Trial.cost(1000));
        trial.high = x -> random.nextGaussian();
        trial.low = x -> random.nextGaussian();
        DesignSpace space = new DesignSpace(trial.study(), List.of());
        List<double[]> designs = Sampling.latinHypercube(highRuns, variables, random);
        designs.forEach(x -> trial.add(0, "high", space.toNatural(x)));
        if (low == Low.TWINS) {
            designs.forEach(x -> trial.add(0, "low", space.toNatural(x)));
            Sampling.latinHypercube(variables + 2, variables, random)
                    .forEach(x -> trial.add(0, "low", space.toNatural(x)));
        }
        return FittedModel.of(trial.study(), trial.history, null).orElseThrow();
    }

    /** The R² of 200 studies, 20 in each of 1 to 10 variables. */
    private static List<Double> scores(int highRuns, Low low) {
        return IntStream.range(0, 200)
                .mapToObj(i -> {
                    OutputModels models = ofNoise(1 + i % 10, highRuns, low, 101 + i / 10).models;
                    return models.high()
                            .validate(models.objective().kriging().leaveOneOut())
                            .r2();
                })
                .toList();
    }

    private static double above(double r2, List<Double> scores) {
        return (double) scores.stream().filter(score -> score > r2).count() / scores.size();
    }

    @Test
    @Tag("slow")
    void aFewRunsScoreWellByTheirTwinsAtTheLowFidelity() {
        assertThat(above(0.9, scores(2, Low.TWINS))).isGreaterThan(0.1);
        assertThat(above(0.5, scores(2, Low.NONE))).isZero();
        assertThat(above(0.5, scores(6, Low.TWINS))).isGreaterThan(0.1);
    }

    @Test
    @Tag("slow")
    void enoughRunsSeldomDo() {
        List<Double> scores = scores(LEAST_RUNS, Low.TWINS);

        assertThat(above(0.9, scores)).isLessThan(0.02);
        assertThat(above(0.5, scores)).isLessThan(0.2);
    }

    @Test
    void theChecksGiveNoScoreUntilThereAreEnough() {
        ModelChecks.CrossValidation few =
                ModelChecks.of(ofNoise(2, LEAST_RUNS - 1, Low.TWINS, 1)).validation();
        ModelChecks.CrossValidation enough =
                ModelChecks.of(ofNoise(2, LEAST_RUNS, Low.TWINS, 1)).validation();

        assertThat(few.tooFewRuns()).isTrue();
        assertThat(few.r2()).isNull();
        assertThat(few.points()).hasSize(LEAST_RUNS - 1);
        assertThat(enough.tooFewRuns()).isFalse();
        assertThat(enough.r2()).isNotNull();
    }
}
