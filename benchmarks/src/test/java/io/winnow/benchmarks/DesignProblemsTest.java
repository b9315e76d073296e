package io.winnow.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignProblemsTest {
    /** The points and values are the published ones, rounded, but for the problems that are our own. */
    @ParameterizedTest
    @CsvSource({
        "gramacy, 0.19512 0.40467, 0.5998",
        "himmelblau5, 78 33 29.995256 45 36.775813, -30665.54",
        "g24, 2.32952 3.17848, -5.5080",
        "hs76, 0.272727 2.090909 0 0.545455, -4.6818",
        "cliff2, 0.40825 0.40825, 0.08004",
        "hartmann3-hollow, 0.1146 0.5556 0.8525, -3.8627",
        "vessel, 0.8125 0.4375 42.098446 176.636596, 6059.71",
        "branin-mixed, 3 2.388 c, 0.4940",
        "branin-levels, 0.54277 0.15167, 0.3979",
        "hartmann3-levels, 0.1146 0.5556 0.8525, -3.8627",
        "g11, 0.707107 0.5, 0.75",
        "hs7, 0 1.732051, -1.7321",
        "g15, 3.512128 0.216988 3.552179, 961.715",
        "hs71, 1 4.743 3.82115 1.379409, 17.014",
        "hs39, 1 1 0 0, -1",
        "sphere8, 0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5, 0.72"
    })
    void theKnownOptimumIsFeasibleAndMeetsTheTarget(String name, String point, double optimum) throws Exception {
        Problem problem = Problem.named(name);
        Map<String, Object> design = new LinkedHashMap<>();
        for (String value : point.split(" ", -1)) {
            Variable variable = problem.study().variables().get(design.size());
            design.put(variable.name(), variable.accept(variable.categorical() ? value : Double.valueOf(value)));
        }
        Map<String, Double> outputs = problem.solver().run("high", 1, design).orElseThrow();

        assertThat(outputs.get("y"))
                .isCloseTo(optimum, withinPercentage(0.02))
                .isLessThan(problem.study().stop().target());
        assertThat(new Feasibility(problem.study()).violation(design, outputs)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cliff2", "hartmann3-hollow"})
    void aThirdOfTheBoxCrashes(String name) throws Exception {
        Problem problem = Problem.named(name);
        SplittableRandom random = new SplittableRandom(1);
        int crashed = 0;
        for (int i = 0; i < 10_000; i++) {
            Map<String, Object> design = new HashMap<>();
            problem.study().variables().forEach(variable -> design.put(variable.name(), random.nextDouble()));
            crashed += problem.solver()
                            .run("high", i, design)
                            .filter(outputs -> Double.isFinite(outputs.get("y")))
                            .isPresent()
                    ? 0
                    : 1;
        }

        assertThat(crashed).isCloseTo(3333, within(150));
    }
}
