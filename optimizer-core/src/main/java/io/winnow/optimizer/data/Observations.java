package io.winnow.optimizer.data;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.kriging.Noise;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.space.Repeats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the history teaches about one output at one fidelity.
 *
 * @param fidelity its place in the study
 * @param runs those that succeeded
 * @param samples the same runs, their values standardised and the objective's signed so that smaller is better
 * @param feasible for each of those
 * @param noise the known standard deviation of the values, in their own units
 * @param failures the designs that failed
 * @param withdrawn those that somebody cancelled, which says only that they are not wanted again
 */
public record Observations(
        Output output,
        int fidelity,
        List<Evaluation> runs,
        Samples samples,
        List<Boolean> feasible,
        OutputTransform transform,
        @Nullable Double noise,

        List<double[]> failures,
        List<double[]> withdrawn,
        KnownGradients gradients) {
    /** A mean and a variance need two values. The prior supplies the rest. */
    public static final int LEAST_SAMPLES = 2;

    /** It has no runs if the fidelity lacks the output. */
    static Observations of(
            StudyDefinition study,
            Function<Evaluation, double[]> point,
            Output output,
            int place,
            FidelityRuns runs,
            Function<List<Evaluation>, KnownGradients> gradients) {
        Fidelity fidelity = study.fidelities().get(place);
        Ranking ranking = new Ranking(study);
        List<Evaluation> successes = fidelity.gives(output.name()) ? runs.successes() : List.of();
        double[] values = successes.stream().mapToDouble(output::of).toArray();
        return new Observations(
                        output,
                        place,
                        successes,
                        new Samples(successes.stream().map(point).toList(), values, new Noise(fidelity.noisy(), null)),
                        successes.stream().map(ranking::feasible).toList(),
                        OutputTransform.of(values),
                        output.name().equals(study.objective().name()) ? fidelity.noise() : null,
                        runs.failures().stream().map(point).toList(),
                        runs.withdrawn().stream().map(point).toList(),
                        gradients.apply(successes))
                .rescaled(OutputTransform.of(values));
    }

    /** In the output's own units, with the objective's signed so that smaller is better. */
    public double[] values() {
        return runs.stream().mapToDouble(output::of).toArray();
    }

    /** The mean of the standardised values in each iteration that has any. */
    public Collection<Double> iterationMeans() {
        return IntStream.range(0, runs.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> runs.get(i).iteration(),
                        TreeMap::new,
                        Collectors.averagingDouble(i -> samples.values()[i])))
                .values();
    }

    /** Eq. 16. Of a warped output, R² is that of the warped values. */
    public Reasons.Validation validate(List<Surrogate.HeldOut> predictions) {
        double[] values = samples.values();
        double meanSquare = 0;
        double natural = 0;
        for (int i = 0; i < values.length; i++) {
            double predicted = predictions.get(i).mean();
            meanSquare += (values[i] - predicted) * (values[i] - predicted) / values.length;
            natural = Math.hypot(natural, transform.restore(values[i]) - transform.restore(predicted));
        }
        double spread = OutputTransform.of(values).spread();
        return new Reasons.Validation(
                values.length,
                transform.scale() == 0
                        ? transform.restoreDifference(Math.sqrt(meanSquare))
                        : OutputTransform.finite(natural / Math.sqrt(values.length)),
                spread == 0 ? null : OutputTransform.finite(1 - meanSquare / spread / spread));
    }

    /** A known noise is not the same for all warped values, so it is then learnt. */
    public Observations rescaled(OutputTransform other) {
        Double variance =
                noise == null || other.spread() == 0 || other.scale() != 0 ? null : Math.pow(noise / other.spread(), 2);
        Samples standardised = new Samples(
                samples.points(),
                Arrays.stream(values()).map(other::standardise).toArray(),
                new Noise(noisy(), variance),
                runs.stream()
                        .map(run -> gradients.standardised(run, output.of(run), other))
                        .toList());
        return new Observations(
                output, fidelity, runs, standardised, feasible, other, noise, failures, withdrawn, gradients);
    }

    /** Only the successes at these places, on the same scale. */
    public Observations subset(int[] places) {
        return new Observations(
                output,
                fidelity,
                Arrays.stream(places).mapToObj(runs::get).toList(),
                samples.subset(places),
                Arrays.stream(places).mapToObj(feasible::get).toList(),
                transform,
                noise,
                failures,
                withdrawn,
                gradients);
    }

    /** The same without the evaluations of these numbers. */
    public Observations without(Collection<Integer> evaluations) {
        return subset(IntStream.range(0, runs.size())
                .filter(i -> !evaluations.contains(runs.get(i).evaluation()))
                .toArray());
    }

    public boolean canBeModelled() {
        return samples.size() >= LEAST_SAMPLES;
    }

    public boolean noisy() {
        return samples.noise().present();
    }

    /** The feasible values, which if they are noisy are the model's and not those that luck gave. */
    public DoubleStream feasibleValues(Surrogate model) {
        return IntStream.range(0, samples.size())
                .filter(feasible::get)
                .mapToDouble(i -> noisy() ? model.mean(samples.points().get(i)) : samples.values()[i]);
    }

    /** The incumbent: the value to improve on. While no design is feasible it is worse than all, so that any that is counts as a gain. */
    public double best(Surrogate model) {
        return feasibleValues(model).min().orElseGet(this::beyondTheWorst);
    }

    public double beyondTheWorst() {
        return Arrays.stream(samples.values()).max().orElse(0) + 1;
    }

    /** Whether a run at the point would only give again what is known. */
    public boolean repeats(double[] x) {
        return !noisy() && Repeats.any(x, samples.points());
    }

    /** Every design that gave a value, failed or was withdrawn. */
    public List<double[]> tried() {
        List<double[]> tried = new ArrayList<>(samples.points());
        tried.addAll(failures);
        tried.addAll(withdrawn);
        return tried;
    }

    /** A standardised prediction in the output's own units and sign. */
    public Estimate restore(double mean, double deviation) {
        return transform.restore(output.sign(), mean, deviation);
    }
}
