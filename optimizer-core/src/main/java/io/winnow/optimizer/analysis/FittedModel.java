package io.winnow.optimizer.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.model.BestRun;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.space.DesignSpace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models that a study's strategy decides by, answering in the study's own units. */
public final class FittedModel {
    final OutputModels models;

    /** The best design, or while none is feasible the nearest that lies within the ranges. */
    final Map<String, Object> centre;

    private final Map<String, Forecast> forecasts;

    /** The objective that checks and sections are of. */
    final OutputModel shown;

    private FittedModel(FittedModel whole, OutputModel shown) {
        models = whole.models;
        centre = whole.centre;
        forecasts = whole.forecasts;
        this.shown = shown;
    }

    private FittedModel(OutputModels models, List<Evaluation> history) {
        this.models = models;
        shown = models.objective();
        forecasts = new LinkedHashMap<>();
        StudyDefinition study = models.study();
        DesignSpace space = models.space();
        models.outputs().forEach(model -> forecasts.put(model.name(), new Forecast(model, space)));
        centre = BestRun.of(study, history)
                .map(best -> best.run().variables())
                .orElseGet(() -> space.toNatural(space.toUnit(new Ranking(study)
                        .sorted(study.highest(), history)
                        .get(0)
                        .variables())));
    }

    /**
     * Empty until two runs of the highest fidelity have succeeded. A lower fidelity with too few is left out.
     *
     * @param latest the reasons of the last iteration, from whose hyperparameters the fit starts
     */
    public static Optional<FittedModel> of(StudyDefinition study, List<Evaluation> history, @Nullable Reasons latest) {
        return OutputModels.ofResults(
                        new TrainingSet(study, history), requireNonNullElse(latest, Reasons.withoutModel(List.of())))
                .map(models -> new FittedModel(models, history));
    }

    /** The same, for the checks and sections of one of the study's objectives. Otherwise those are of the first. */
    public FittedModel about(String objective) {
        return new FittedModel(this, models.output(objective));
    }

    /** The objectives and each output with a constraint, by name, but for those that the fidelity lacks. Empty if the fidelity is not in the model. */
    public Optional<Map<String, Estimate>> predict(String fidelity, Map<String, Object> variables) {
        return IntStream.rangeClosed(0, models.top())
                .filter(level -> models.fidelityName(level).equals(fidelity))
                .mapToObj(level -> predict(level, models.space().toUnit(variables)))
                .findAny();
    }

    Map<String, Estimate> predict(int level, double[] x) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        forecasts.forEach((name, forecast) -> {
            int own = models.levelOf(models.output(name), level);
            if (own >= 0) {
                estimates.put(name, forecast.at(own, List.of(x)).get(0));
            }
        });
        return estimates;
    }

    Forecast objective() {
        return requireNonNull(forecasts.get(shown.name()));
    }
}
