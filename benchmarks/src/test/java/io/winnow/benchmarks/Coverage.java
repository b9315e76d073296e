package io.winnow.benchmarks;

import io.winnow.benchmarks.families.Family;
import io.winnow.benchmarks.families.Instance;
import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Designs;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StrategyOptions.Name;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import io.winnow.optimizer.Proposal;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.analysis.FittedModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often the model's 95% intervals hold the truth at random designs, by the number of high-fidelity results. The runs are
 * those of an asynchronous study, or else random ones, with ten at the low fidelity for each at the high.
 *
 * <p>Arguments: the families, the first seed and the last, as for {@link FamilyBench}.
 */
public final class Coverage {
    static final List<Integer> RESULTS = List.of(2, 3, 4, 6, 10, 20);
    private static final int DESIGNS = 40;

    private Coverage() {}

    public static void main(String[] arguments) {
        for (boolean chosen : List.of(true, false)) {
            Map<Integer, DoubleSummaryStatistics> held = new TreeMap<>();
            for (long seed = Long.parseLong(arguments[1]); seed <= Long.parseLong(arguments[2]); seed++) {
                for (Family family : FamilyBench.families(arguments[0])) {
                    shares(family.draw(seed), seed, chosen, RESULTS)
                            .forEach((results, share) -> held.computeIfAbsent(
                                            results, key -> new DoubleSummaryStatistics())
                                    .accept(share));
                }
            }
            System.out.print(chosen ? "A study's runs:" : "Random runs:");
            held.forEach((results, shares) ->
                    System.out.printf(Locale.ROOT, "  %.0f%% with %d", 100 * shares.getAverage(), results));
            System.out.println();
        }
    }

    /** @param chosen whether the study chooses the runs */
    static Map<Integer, Double> shares(Instance instance, long seed, boolean chosen, List<Integer> results) {
        StudyDefinition study = FamilyProblems.of(instance)
                .with(StrategyOptions.DEFAULT.withName(chosen ? Name.FILTER_GEI_ASYNC : Name.FILTER_GEI), seed)
                .study();
        SplittableRandom random = new SplittableRandom(seed);
        List<Evaluation> history = new ArrayList<>();
        Map<Integer, Double> shares = new TreeMap<>();
        Reasons reasons = null;
        Deque<Proposal> queue = new ArrayDeque<>();
        int highRuns = 0;
        int iteration = 0;
        while (highRuns < Collections.max(results)) {
            if (queue.isEmpty() && !chosen) {
                IntStream.range(0, 11)
                        .forEach(i ->
                                queue.add(new Proposal(i < 10 ? "low" : FamilyProblems.HIGH, design(study, random))));
            } else if (queue.isEmpty()) {
                if (!(Optimizer.of(study).next(history, reasons, Map.of("low", 4, FamilyProblems.HIGH, 1))
                        instanceof Decision.Propose batch)) {
                    break;
                }
                queue.addAll(batch.proposals());
                reasons = batch.reasons();
                iteration = batch.iteration();
            }
            Proposal run = queue.remove();
            boolean high = run.fidelity().equals(FamilyProblems.HIGH);
            history.add(new Evaluation(
                    history.size() + 1,
                    iteration,
                    run.fidelity(),
                    EvaluationState.SUCCEEDED,
                    run.variables(),
                    Map.of(FamilyProblems.OBJECTIVE, instance.run(high, FamilyProblems.point(run.variables()))),
                    null));
            if (high && results.contains(++highRuns)) {
                int count = highRuns;
                FittedModel.of(study, history, reasons)
                        .ifPresent(model -> shares.put(count, share(model, instance, study, random)));
            }
        }
        return shares;
    }

    private static Map<String, Object> design(StudyDefinition study, SplittableRandom random) {
        return Designs.draw(
                study.variables(), random.doubles(study.variables().size()).toArray());
    }

    private static double share(FittedModel model, Instance instance, StudyDefinition study, SplittableRandom random) {
        return Stream.generate(() -> design(study, random))
                .limit(DESIGNS)
                .mapToDouble(design -> {
                    Estimate estimate = model.predict(FamilyProblems.HIGH, design)
                            .orElseThrow()
                            .get(FamilyProblems.OBJECTIVE);
                    return Math.abs(instance.truth(FamilyProblems.point(design)) - estimate.mean())
                                    <= 1.96 * estimate.deviation()
                            ? 1
                            : 0;
                })
                .average()
                .orElseThrow();
    }
}
