package io.winnow.optimizer.analysis;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What tells whether a model is sound, and what it has learnt.
 *
 * @param runs how many it holds of each fidelity
 * @param importance each variable's share of the total effects on the predicted objective
 * @param comparison null with one fidelity
 */
public record ModelChecks(
        Map<String, Integer> runs,
        List<Hyperparameters> hyperparameters,
        Map<String, Double> importance,
        CrossValidation validation,
        @Nullable Comparison comparison) {

    /**
     * @param r2 null with too few runs, or when the objective has had only one value
     * @param tooFewRuns whether pure noise could pass this check and the others
     * @param leastRuns the number that is enough
     */
    public record CrossValidation(
            double rmse, @Nullable Double r2, boolean tooFewRuns, int leastRuns, List<LeftOut> points) {}

    /** A high-fidelity run, and what the model predicts without it. */
    public record LeftOut(int evaluation, double observed, double predicted, double deviation) {}

    /** @param correlation Pearson's */
    public record Comparison(double correlation, List<Pair> points) {}

    /**
     * The objective at the lowest fidelity and the highest, for the design of a high-fidelity run.
     *
     * @param measured false if the low value is a prediction from the low-fidelity runs alone
     */
    public record Pair(int evaluation, double low, double high, boolean measured) {}

    public static ModelChecks of(FittedModel fitted) {
        OutputModels models = fitted.models;
        OutputModel shown = fitted.shown;
        Map<String, Integer> runs = new LinkedHashMap<>();
        for (int level = 0; level <= models.top(); level++) {
            runs.put(
                    models.fidelityName(level),
                    models.levels().get(level).runs().size());
        }
        double[] shares = Importance.of(
                drawn -> shown.kriging().mean(models.space().draw(drawn)),
                models.space().variables().size());
        Map<String, Double> importance = new LinkedHashMap<>();
        for (int h = 0; h < shares.length; h++) {
            importance.put(models.space().variables().get(h).name(), shares[h]);
        }
        return new ModelChecks(
                runs,
                shown.kriging().hyperparameters(),
                importance,
                validate(shown),
                shown.top() == 0 ? null : compare(models, shown));
    }

    private static CrossValidation validate(OutputModel shown) {
        Observations high = shown.high();
        List<Surrogate.HeldOut> heldOut = shown.kriging().leaveOneOut();
        List<LeftOut> points = new ArrayList<>();
        for (int i = 0; i < heldOut.size(); i++) {
            Evaluation run = high.runs().get(i);
            Estimate estimate =
                    high.restore(heldOut.get(i).mean(), Math.sqrt(heldOut.get(i).variance()));
            points.add(new LeftOut(run.evaluation(), value(shown, run), estimate.mean(), estimate.deviation()));
        }
        Reasons.Validation figures = high.validate(heldOut);
        return new CrossValidation(
                figures.rmse(),
                figures.tooFewRuns() ? null : figures.r2(),
                figures.tooFewRuns(),
                Reasons.Validation.LEAST_RUNS,
                points);
    }

    private static Comparison compare(OutputModels models, OutputModel shown) {
        Observations low = shown.levels().get(0);
        Map<Map<String, Object>, Double> measured = new HashMap<>();
        low.runs().forEach(run -> measured.put(run.variables(), value(shown, run)));
        CoKriging lowAlone = shown.kriging().lowestAlone();
        List<Pair> pairs = new ArrayList<>();
        for (Evaluation run : shown.high().runs()) {
            Double known = measured.get(run.variables());
            double value = known != null
                    ? known
                    : low.restore(lowAlone.mean(models.space().toUnit(run.variables())), 0)
                            .mean();
            pairs.add(new Pair(run.evaluation(), value, value(shown, run), known != null));
        }
        return new Comparison(
                OutputTransform.correlation(
                        pairs.stream().mapToDouble(Pair::low).toArray(),
                        pairs.stream().mapToDouble(Pair::high).toArray()),
                pairs);
    }

    private static double value(OutputModel shown, Evaluation run) {
        return requireNonNull(run.outputs().get(shown.name()));
    }
}
