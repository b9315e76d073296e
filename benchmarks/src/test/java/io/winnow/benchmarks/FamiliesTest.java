package io.winnow.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.benchmarks.families.Family;
import io.winnow.benchmarks.families.Instance;
import io.winnow.model.study.StrategyOptions.Name;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FamiliesTest {
    static List<Family> families() {
        return Family.all();
    }

    @ParameterizedTest
    @MethodSource("families")
    void theOptimumIsLowestAndARandomDesignHasARegretOfAboutOne(Family family) {
        Instance instance = family.draw(7);
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> designs = Stream.generate(
                        () -> random.doubles(family.dimension()).toArray())
                .limit(400)
                .toList();
        double least = instance.truth(instance.optimum());

        assertThat(instance.regret(instance.optimum())).isEqualTo(Instance.LEAST_REGRET);
        assertThat(designs).allMatch(x -> instance.truth(x) > least);
        assertThat(designs.stream().filter(x -> instance.regret(x) <= 1).count())
                .isGreaterThan(160);
        assertThat(designs.stream().filter(x -> instance.regret(x) >= 1).count())
                .isGreaterThan(160);
        assertThat(family.draw(8).optimum()).isNotEqualTo(instance.optimum());
    }

    @Test
    void oneRunInTwelveIsAnOutlierOnTheLandscapeThatHasJitterAlone() {
        Instance jitter = Family.named("jitter4").draw(1);
        Instance outliers = Family.named("outliers4").draw(1);
        SplittableRandom random = new SplittableRandom(1);

        assertThat(Stream.generate(() -> random.doubles(4).toArray())
                        .limit(2400)
                        .filter(x -> outliers.run(true, x) != jitter.run(true, x))
                        .count())
                .isBetween(160L, 240L);
    }

    /** The peers' stored results are void if this changes. */
    @Test
    void theReportedInstancesStayAsTheyAre() {
        double sum = 0;
        for (Family family : Family.REPORTED) {
            Instance instance = family.draw(1);
            double[] x = new SplittableRandom(1).doubles(family.dimension()).toArray();
            sum += Math.log(instance.regret(x)
                    * Math.abs(instance.run(false, x) * instance.run(true, x))
                    * family.budget()
                    * family.lowCost());
        }

        assertThat(sum).isCloseTo(51.34041, within(1e-6));
    }

    @Test
    void theBenchDrawsAnInstanceForEachSeed() throws InterruptedException {
        List<BenchRun> runs = new Bench(
                        List.of(Problem.named("penalty2")),
                        List.of(Name.FILTER_GEI_ASYNC),
                        Map.of(),
                        1,
                        2,
                        Farm.DEFAULT)
                .run(1, (done, total) -> {})
                .get(0)
                .runs();

        assertThat(runs).allSatisfy(run -> {
            assertThat(run.reached()).isTrue();
            assertThat(FamilyProblems.point(run.best().variables()))
                    .containsExactly(Family.named("penalty2").draw(run.seed()).optimum(), within(0.05));
        });
    }

    @Test
    @Tag("slow")
    void fromThreeRunsOnTheIntervalsMostlyHoldTheTruth() {
        for (boolean chosen : List.of(true, false)) {
            assertThat(Family.TUNING.stream()
                            .flatMap(family ->
                                    Coverage.shares(family.draw(1), 1, chosen, List.of(3, 4)).values().stream())
                            .mapToDouble(share -> share)
                            .average()
                            .orElseThrow())
                    .isGreaterThan(0.85);
        }
    }
}
