package io.winnow.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.benchmarks.BenchRun.Best;
import io.winnow.benchmarks.BenchRun.Improvement;
import io.winnow.benchmarks.Convergence.Step;
import io.winnow.model.study.StudyDefinition;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class RenderingTest {
    private static final StudyDefinition STUDY = BenchTest.study("{cost: 30, target: 8}");
    private static final List<BenchResult> RESULTS = List.of(new BenchResult(
            STUDY.name(),
            "gei",
            List.of(run(1, 2, 9), run(2, 3, 8), run(3, 10, 4)),
            STUDY,
            STUDY.stop().target() != null));

    /** A run that starts at 1, and gets to its best value in its last iteration. */
    private static BenchRun run(long seed, int iterations, double best) {
        return new BenchRun(
                seed,
                best >= 8,
                iterations,
                iterations,
                2.0 * iterations,
                Map.of("rans", iterations),
                0,
                iterations,
                0,
                new Best(Map.of("span", 5.0), Map.of("lift", best)),
                null,
                null,
                null,
                null,
                List.of(new Improvement(2, 1, 1), new Improvement(2.0 * iterations, iterations, best)));
    }

    @Test
    void theTableGivesMediansAndMeans() {
        assertThat(BenchTable.render(RESULTS).lines().toList().get(1))
                .containsSubsequence("gei", "2/3", "3.0 (5.0)", "6.0 (10.0)", "8.0000 (7.0000)");
    }

    @Test
    void theCsvHasARowForEachRunAndQuotesNames() {
        assertThat(BenchCsv.render(RESULTS).lines())
                .hasSize(4)
                .startsWith(
                        "problem,strategy,seed,reached,iterations,time,cost,failed,best,evaluations_rans",
                        "\"a <wing>, \"\"thin\"\"\",gei,1,true,2,2.0,4.0,0,9.0,2");
    }

    @Test
    void aCurveHoldsTheQuartilesOfTheBestValueSoFar() {
        assertThat(Convergence.COST.steps(RESULTS.get(0)))
                .containsExactly(
                        new Step(2, 1, 1, 1), new Step(4, 5, 1, 1), new Step(6, 8.5, 8, 4.5), new Step(20, 8.5, 8, 6));
    }

    @Test
    void plotsAreWellFormedAndSafelyNamed() throws Exception {
        Map<String, String> files = ConvergencePlots.render(RESULTS);
        assertThat(files).containsOnlyKeys("a_wing_thin_-cost.svg", "a_wing_thin_-time.svg");
        for (String svg : files.values()) {
            Document document = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
            assertThat(document.getElementsByTagName("polyline").getLength()).isEqualTo(1);
            assertThat(document.getDocumentElement().getTextContent()).contains(STUDY.name(), "best lift", "target");
        }
    }

    @Test
    void aBenchInWhichEveryRunFailedStillRenders() throws InterruptedException {
        List<BenchResult> results =
                BenchTest.run(new Problem(STUDY, (fidelity, number, design) -> Optional.empty()), 2);
        assertThat(BenchTable.render(results)).contains("0/2").doesNotContain("NaN");
        assertThat(BenchCsv.render(results)).doesNotContain("NaN");
        assertThat(ConvergencePlots.render(results).values()).hasSize(2).noneMatch(svg -> svg.contains("NaN"));
    }
}
