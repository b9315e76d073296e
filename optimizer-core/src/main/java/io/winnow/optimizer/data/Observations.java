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
import java.util.List;
import java.util.Map;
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
 * @param iterationMeans the mean of the values in each iteration that has any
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
        List<Double> iterationMeans,
        List<double[]> failures,
        List<double[]> withdrawn) {
    /** A mean and a variance need two values. The prior supplies the rest. */
    public static final int LEAST_SAMPLES = 2;

    /** One for each fidelity. */
    static List<Observations> of(
            StudyDefinition study, Function<Evaluation, double[]> point, Output output, List<Evaluation> history) {
        return IntStream.range(0, study.fidelities().size())
                .mapToObj(place -> of(study, point, output, place, history))
                .toList();
    }

    private static Observations of(
            StudyDefinition study,
            Function<Evaluation, double[]> point,
            Output output,
            int place,
            List<Evaluation> history) {
        Fidelity fidelity = study.fidelities().get(place);

        Ranking ranking = new Ranking(study);
        FidelityRuns runs = FidelityRuns.of(study, fidelity, history);
        List<Evaluation> successes = runs.successes();

        double[] values = successes.stream().mapToDouble(output::of).toArray();
        OutputTransform transform = output.transform(values);
        Map<Integer, Double> means = successes.stream()
                .collect(Collectors.groupingBy(
                        Evaluation::iteration,
                        TreeMap::new,
                        Collectors.averagingDouble(run -> transform.standardise(output.of(run)))));
        Double noise =
                output.name().equals(study.objective().name()) && !output.logarithmic() ? fidelity.noise() : null;
        Samples samples = new Samples(
                successes.stream().map(point).toList(),
                Arrays.stream(values).map(transform::standardise).toArray(),
                noise(fidelity.noisy(), noise, transform));
        return new Observations(
                output,
                place,
                successes,
                samples,
                successes.stream().map(ranking::feasible).toList(),
                transform,
                noise,
                List.copyOf(means.values()),
                runs.failures().stream().map(point).toList(),
                runs.withdrawn().stream().map(point).toList());
    }

    private static Noise noise(boolean noisy, @Nullable Double deviation, OutputTransform transform) {
        return new Noise(
                noisy,
                deviation == null || transform.spread() == 0 ? null : Math.pow(deviation / transform.spread(), 2));
    }

    /** Eq. 16. Of a logarithmic output, R² is that of the logarithm. */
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

    public Observations rescaled(OutputTransform other) {
        double[] values = Arrays.stream(samples.values())
                .map(value -> other.standardise(transform.restore(value)))
                .toArray();
        return new Observations(
                output,
                fidelity,
                runs,
                new Samples(samples.points(), values, noise(noisy(), noise, other)),
                feasible,
                other,
                noise,
                List.of(),
                failures,
                withdrawn);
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
