package io.winnow.optimizer.model;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the fidelities that can be modelled, and fits an output on them, level by level. */
final class ModelFitter {
    private static final Tuning.Fitting TUNED = Tuning.DEFAULT.fitting();

    private final TrainingSet data;
    private final PendingRuns pending;
    private final Reasons previous;
    private final Kernel kernel;
    private final LevelScales scales;

    /** The place in the study of each level's fidelity. */
    private final List<Integer> fidelities;

    private final boolean refitLowest;

    /**
     * @param previous holds the hyperparameters from which the fit starts
     * @param iteration by which an asynchronous study, which decides often, spaces the fits of a long history
     */
    ModelFitter(TrainingSet data, PendingRuns pending, Reasons previous, int iteration) {
        this.data = data;
        this.pending = pending;
        this.previous = previous;
        kernel = Kernel.of(data.study());
        scales = LevelScales.of(data.study());
        int top = data.objective().size() - 1;
        // The lowest level is waited for, unless it cannot be mended.
        int lowest = IntStream.range(0, top)
                .filter(fidelity -> results(fidelity) >= Observations.LEAST_SAMPLES
                        || !pending.at(fidelity).isEmpty())
                .findFirst()
                .orElse(top);
        fidelities = IntStream.rangeClosed(lowest, top)
                .filter(fidelity -> fidelity == lowest || fidelity == top || results(fidelity) >= scales.leastSamples())
                .boxed()
                .toList();
        refitLowest = !data.study().strategy().asynchronous()
                || iteration % (1 + results(lowest) / TUNED.runsPerSkippedFit()) == 0;
    }

    /** For a model that is looked at, and decides nothing. */
    static ModelFitter ofResults(TrainingSet data, Reasons latest) {
        return new ModelFitter(data, PendingRuns.none(data.study()), latest, 0);
    }

    private int results(int fidelity) {
        return data.objective().get(fidelity).samples().size();
    }

    /** Whether there are enough runs for a model. */
    boolean ready() {
        int top = data.objective().size() - 1;
        return results(fidelities.get(0)) >= Observations.LEAST_SAMPLES
                && results(top) + pending.at(top).size() >= scales.leastSamples();
    }

    /** Whether the highest fidelity has enough results to hold a model against. */
    boolean canBeJudged() {
        return results(data.objective().size() - 1) >= Observations.LEAST_SAMPLES;
    }

    OutputModel fit(String output) {
        List<Observations> all = data.of(output);
        List<Observations> levels = new ArrayList<>(List.of(all.get(fidelities.get(0))));
        Samples lowest = levels.get(0).samples();
        Optional<Hyperparameters> earlier = warmStart(output, 0);
        CoKriging model = CoKriging.ofOneLevel(
                kernel,
                lowest,
                earlier.isPresent() && !refitLowest
                        ? earlier.get()
                        : CoKriging.fitLowest(kernel, forLikelihood(lowest), earlier));
        for (int level = 1; level < fidelities.size(); level++) {
            levels.add(scales.scale(all.get(fidelities.get(level)), levels.get(level - 1), model));
            Samples own = samplesOrStandIn(levels.get(level), model);
            model = model.withLevel(own, scales.fitDiscrepancy(model, forLikelihood(own), warmStart(output, level)));
        }
        if (data.compact()) {
            model.compact();
        }
        return new OutputModel(List.copyOf(levels), model);
    }

    /** There is none if the last model had another number of levels or of axes. */
    Optional<Hyperparameters> warmStart(String output, int level) {
        List<Hyperparameters> fitted = previous.constraints().getOrDefault(output, previous.hyperparameters());
        return fitted.size() == fidelities.size()
                        && fitted.get(level).theta().size() == data.space().dimension()
                ? Optional.of(fitted.get(level))
                : Optional.empty();
    }

    /** With no result to fix the offset between two levels, a pending run stands in, as if the offset were zero. */
    private Samples samplesOrStandIn(Observations level, CoKriging below) {
        if (level.samples().size() > 0) {
            return level.samples();
        }
        double[] x = pending.at(level.fidelity()).get(0);
        return new Samples(
                List.of(x), new double[] {below.mean(x)}, level.samples().noise());
    }

    /** The best quarter of what may be taken, and the rest evenly through the history. */
    private Samples forLikelihood(Samples all) {
        int most = TUNED.mostRuns();
        if (all.size() <= most) {
            return all;
        }
        IntStream best = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> all.values()[i]))
                .mapToInt(i -> i)
                .limit(most / 4);
        int even = most - most / 4;
        return all.subset(IntStream.concat(best, IntStream.range(0, even).map(i -> i * all.size() / even))
                .distinct()
                .toArray());
    }
}
