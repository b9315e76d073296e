package io.winnow.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.benchmarks.families.BestFront;
import io.winnow.benchmarks.families.FrontFamily;
import io.winnow.benchmarks.families.FrontInstance;
import io.winnow.model.study.StrategyOptions.Name;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontProblemsTest {
    /** Those of dtlz2 and the vehicle are as BoTorch gives them. The others come from a dense search. */
    @ParameterizedTest
    @CsvSource({"branin-currin, 59.40", "dtlz2, 0.8074", "disc-brake, 11.21", "vehicle, 246.816"})
    @Tag("slow")
    void thePublishedProblemsHaveTheirKnownHypervolumes(String name, double volume) {
        assertThat(new BestFront(FrontFamily.named(name).draw(1).problem()).hypervolume())
                .isCloseTo(volume, withinPercentage(1.5));
    }

    /** The peers' stored results are void if this changes. */
    @Test
    void theReportedInstancesStayAsTheyAre() {
        double sum = 0;
        for (FrontFamily family : FrontFamily.REPORTED) {
            FrontInstance instance = family.draw(1);
            double[] x = new SplittableRandom(1)
                    .doubles(instance.problem().dimension())
                    .toArray();
            sum += family.budget()
                    + Arrays.stream(instance.run(true, x))
                            .map(value -> Math.log(Math.abs(value)))
                            .sum()
                    + instance.problem().reference().stream()
                            .mapToDouble(value -> Math.log(Math.abs(value)))
                            .sum();
        }

        assertThat(sum).isCloseTo(206.94842, within(1e-5));
    }

    @Test
    void aRunGivesItsFrontAndTheHypervolumeFromTheThresholds() throws InterruptedException {
        BenchRun run = FrontBench.run(FrontFamily.named("branin-currin"), Name.FILTER_GEI, 4, 1);

        assertThat(run.reference().values()).containsExactly(18.0, 6.0);
        assertThat(run.front()).hasSizeGreaterThan(8).first().isEqualTo(run.best());
        assertThat(run.hypervolume()).isBetween(50.0, 59.41);
        assertThat(run.improvements().get(run.improvements().size() - 1).value())
                .isCloseTo(run.hypervolume(), within(1e-9));
    }
}
