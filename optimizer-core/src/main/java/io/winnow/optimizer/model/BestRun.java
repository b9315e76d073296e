package io.winnow.optimizer.model;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.space.DesignSpace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The best feasible run of the highest fidelity. That is the first by {@link Ranking}, unless the fidelity is noisy: its
 * best value would be mostly its luckiest, so from the second result on the model chooses. With several objectives it is
 * the first of the {@link FrontRuns}.
 *
 * @param estimate of its objective, if the model chose it
 * @param estimates in that case the same of every feasible run, by its number, signed so that smaller is better
 */
public record BestRun(Evaluation run, @Nullable Estimate estimate, Map<Integer, Double> estimates) {
    /** Empty while no run is feasible. */
    public static Optional<BestRun> of(StudyDefinition study, List<Evaluation> history) {
        if (study.multiObjective()) {
            return new FrontRuns(study, history)
                    .members().stream()
                            .findFirst()
                            .map(first -> new BestRun(
                                    first.run(),
                                    first.estimates().get(study.objective().name()),
                                    Map.of()));
        }
        Ranking ranking = new Ranking(study);
        List<Evaluation> feasible = ranking.sorted(study.highest(), history).stream()
                .takeWhile(ranking::feasible)
                .toList();
        if (study.highest().noisy() && !feasible.isEmpty()) {
            TrainingSet data = new TrainingSet(study, history);
            ModelFitter fitter = ModelFitter.ofResults(data, Reasons.withoutModel(List.of()));
            if (fitter.canBeJudged()) {
                return Optional.of(
                        predictedBest(feasible, fitter.fit(study.objective().name()), data.space()));
            }
        }
        return feasible.stream().findFirst().map(run -> new BestRun(run, null, Map.of()));
    }

    private static BestRun predictedBest(List<Evaluation> runs, OutputModel model, DesignSpace space) {
        List<Map.Entry<Double, Evaluation>> means = runs.stream()
                .map(run -> Map.entry(model.kriging().mean(space.toUnit(run.variables())), run))
                .toList();
        Evaluation best =
                means.stream().min(Map.Entry.comparingByKey()).orElseThrow().getValue();
        return new BestRun(
                best,
                model.predict(space.toUnit(best.variables())),
                means.stream()
                        .collect(Collectors.toMap(
                                mean -> mean.getValue().evaluation(),
                                mean -> model.high().transform().restore(mean.getKey()),
                                Math::min)));
    }
}
