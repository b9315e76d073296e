package io.winnow.optimizer.model;

import io.winnow.model.history.Evaluation;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.pareto.Dominance;
import io.winnow.optimizer.pareto.ReferencePoint;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a run must improve on, with several objectives. Values are standardised as each model's highest level is.
 *
 * @param points those of the feasible runs of that level, and of any that are believed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record KnownFront(List<OutputTransform> transforms, List<double[]> points, double[] reference) {
    /** @param high every run of the highest level, the suspect ones too */
    static KnownFront of(OutputModels models, Observations high) {
        List<OutputModel> objectives = models.objectives();
        // An objective that has had one value so far is measured in its own units.
        List<OutputTransform> transforms = objectives.stream()
                .map(objective -> objective.high().transform())
                .map(transform -> transform.spread() > 0 ? transform : transform.withSpread(1))
                .toList();
        List<double[]> points = IntStream.range(0, high.runs().size())
                .filter(high.feasible()::get)
                .mapToObj(i -> objectives.stream()
                        .mapToDouble(objective -> value(
                                objective,
                                high.runs().get(i),
                                high.samples().points().get(i)))
                        .toArray())
                .toList();
        double[] reference = FrontRuns.thresholds(models.study().objectives());
        Arrays.setAll(
                reference,
                j -> Double.isFinite(reference[j])
                        ? Math.max(-1e6, Math.min(1e6, transforms.get(j).standardise(reference[j])))
                        : reference[j]);
        return new KnownFront(
                transforms,
                Dominance.front(points),
                Arrays.stream(reference).allMatch(Double::isFinite)
                        ? reference
                        : ReferencePoint.of(foreseen(models, points), reference, value -> 1));
    }

    /** The model's, where the run's own is not to be trusted. */
    private static double value(OutputModel objective, Evaluation run, double[] x) {
        Observations high = objective.high();
        return high.noisy() || objective.treatment().suspects().contains(run.evaluation())
                ? objective.kriging().mean(x)
                : high.transform().standardise(high.output().of(run));
    }

    /** A rough front by the models. One of the few runs so far would put a missing threshold too close, and hide its ends. */
    private static List<double[]> foreseen(OutputModels models, List<double[]> known) {
        List<double[]> designs = new ArrayList<>(new DesignSampler(models.space(), new SplittableRandom(known.size()))
                .spread(Tuning.DEFAULT.search().leastSpreadPoints()));
        models.levels()
                .forEach(level -> level.samples().points().stream()
                        .filter(models.space()::allows)
                        .forEach(designs::add));
        List<double[]> likely = models.feasibility(models.top()).likelyFeasible(designs);
        return Dominance.front(Stream.concat(
                        known.stream(),
                        (likely.size() < 2 ? designs : likely).stream().map(models::means))
                .toList());
    }

    public KnownFront with(List<double[]> more) {
        return new KnownFront(
                transforms, Stream.concat(points.stream(), more.stream()).toList(), reference);
    }
}
