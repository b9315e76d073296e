package io.winnow.benchmarks;

import io.winnow.benchmarks.families.AdjointFamily;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Times decisions with 100 variables, 200 runs at random designs and two outputs, without their gradients and with them. */
public final class AdjointPlanningTime {
    private AdjointPlanningTime() {}

    public static void main(String[] arguments) throws InterruptedException {
        for (Name name : List.of(Name.FILTER_GEI, Name.FILTER_GEI_ASYNC)) {
            for (String family : List.of("fenced100-none", "fenced100-exact")) {
                Problem problem = AdjointProblems.of(AdjointFamily.named(family).draw(1))
                        .with(StrategyOptions.DEFAULT.withName(name), 1);
                StudyDefinition study = problem.study().with(family, new Stop(1e9, null, null, null, null, null));
                System.out.printf(
                        "%s, %s, from no earlier fit and then from each before:%s s%n",
                        family, name, WidePlanningTime.seconds(study, history(problem)));
            }
        }
    }

    /** The baseline's runs come first, and then every third is of the high fidelity. */
    private static List<Evaluation> history(Problem problem) throws InterruptedException {
        StudyDefinition study = problem.study();
        SplittableRandom random = new SplittableRandom(1);
        List<Evaluation> history = new ArrayList<>();
        for (int number = 1; number <= 200; number++) {
            String fidelity = number % 3 == 2 ? "high" : "low";
            Map<String, Object> design = number <= 2
                    ? study.baseline()
                    : Designs.draw(
                            study.variables(),
                            random.doubles(study.variables().size()).toArray());
            history.add(new Evaluation(
                            number,
                            number,
                            fidelity,
                            EvaluationState.SUCCEEDED,
                            design,
                            problem.solver().run(fidelity, number, design).orElseThrow(),
                            null)
                    .withGradients(
                            study.highest().gradients().isEmpty()
                                    ? Map.of()
                                    : problem.solver().gradients(fidelity, number, design)));
        }
        return history;
    }
}
