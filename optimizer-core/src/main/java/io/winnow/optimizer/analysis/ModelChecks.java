package io.winnow.optimizer.analysis;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Surrogate;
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

    /** @param r2 null when the objective has had only one value */
    public record CrossValidation(double rmse, @Nullable Double r2, List<LeftOut> points) {}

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

    public static ModelChecks of(FittedModel model) {
        Map<String, Integer> runs = new LinkedHashMap<>();
        model.levels.forEach(level -> runs.put(level.fidelity(), level.runs().size()));
        double[] shares = Importance.of(
                drawn -> model.objective.kriging().mean(model.space.draw(drawn)),
                model.study.variables().size());
        Map<String, Double> importance = new LinkedHashMap<>();
        for (int h = 0; h < shares.length; h++) {
            importance.put(model.study.variables().get(h).name(), shares[h]);
        }
        return new ModelChecks(
                runs,
                model.objective.kriging().hyperparameters(),
                importance,
                validate(model),
                model.top() == 0 ? null : compare(model));
    }

    private static CrossValidation validate(FittedModel model) {
        FittedModel.Level high = model.levels.get(model.top());
        List<Surrogate.HeldOut> heldOut = model.objective.kriging().leaveOneOut();
        List<LeftOut> points = new ArrayList<>();
        for (int i = 0; i < heldOut.size(); i++) {
            Evaluation run = high.runs().get(i);
            Estimate estimate = model.objective.natural(
                    model.top(), heldOut.get(i).mean(), heldOut.get(i).variance());
            points.add(new LeftOut(run.evaluation(), objective(model, run), estimate.mean(), estimate.deviation()));
        }
        Reasons.Validation figures = model.objective.observed().get(model.top()).validate(heldOut);
        return new CrossValidation(figures.rmse(), figures.r2(), points);
    }

    private static Comparison compare(FittedModel model) {
        FittedModel.Level low = model.levels.get(0);
        Map<Map<String, Object>, Double> measured = new HashMap<>();
        low.runs().forEach(run -> measured.put(run.variables(), objective(model, run)));
        CoKriging lowAlone = model.objective.kriging().lowestAlone();
        List<Pair> pairs = new ArrayList<>();
        for (Evaluation run : model.levels.get(model.top()).runs()) {
            Double known = measured.get(run.variables());
            double value = known != null
                    ? known
                    : model.objective
                            .natural(0, lowAlone.mean(model.space.toUnit(run.variables())), 0)
                            .mean();
            pairs.add(new Pair(run.evaluation(), value, objective(model, run), known != null));
        }
        return new Comparison(
                OutputTransform.correlation(
                        pairs.stream().mapToDouble(Pair::low).toArray(),
                        pairs.stream().mapToDouble(Pair::high).toArray()),
                pairs);
    }

    private static double objective(FittedModel model, Evaluation run) {
        return requireNonNull(run.outputs().get(model.study.objective().name()));
    }
}
