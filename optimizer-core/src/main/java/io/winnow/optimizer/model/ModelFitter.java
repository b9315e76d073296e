package io.winnow.optimizer.model;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.kriging.Frame;
import io.winnow.optimizer.kriging.HierarchicalKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.Starts;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the fidelities that can be modelled, and fits an output on them, level by level. */
final class ModelFitter {

    private final TrainingSet data;
    private final PendingRuns pending;
    private final Reasons previous;

    private final List<Integer> fidelities;

    private final OutputFitter whole;

    /**
     * @param previous holds the hyperparameters from which the fit starts
     * @param iteration by which an asynchronous study, which decides often, spaces the fits of a long history
     */
    ModelFitter(TrainingSet data, PendingRuns pending, Reasons previous, int iteration) {
        this.data = data;
        this.pending = pending;
        this.previous = previous;
        whole = new OutputFitter(
                Kernel.of(data.study()),
                LevelScales.of(data.study()),
                Frame.of(data.space().spans()),
                pending,
                data.length(),
                Tuning.DEFAULT.fitting().reviewGrowth(),
                asynchronous() ? iteration : 0);
        int top = data.fidelities().size() - 1;
        // The lowest level is waited for, unless it cannot be mended.
        int lowest = IntStream.range(0, top)
                .filter(fidelity -> results(fidelity) >= Observations.LEAST_SAMPLES
                        || !pending.at(fidelity).isEmpty())
                .findFirst()
                .orElse(top);
        fidelities = IntStream.rangeClosed(lowest, top)
                .filter(fidelity -> fidelity == lowest || fidelity == top || results(fidelity) >= leastAbove())
                .boxed()
                .toList();
    }

    private boolean asynchronous() {
        return data.study().strategy().asynchronous();
    }

    /** The results that a level above the lowest needs. An asynchronous study plans from its first results on. */
    private int leastAbove() {
        return asynchronous() ? 1 : Observations.LEAST_SAMPLES;
    }

    /** For a model that is looked at, and decides nothing. */
    static ModelFitter ofResults(TrainingSet data, Reasons latest) {
        return new ModelFitter(data, PendingRuns.none(data.study()), latest, 0);
    }

    private int results(int fidelity) {
        return data.fidelities().get(fidelity).samples().size();
    }

    /** Whether there are enough runs for a model. */
    boolean ready() {
        int top = data.fidelities().size() - 1;
        return results(fidelities.get(0)) >= Observations.LEAST_SAMPLES
                && data.study().requiredOutputs().stream()
                        .allMatch(output -> results(fidelitiesOf(output).get(0)) >= Observations.LEAST_SAMPLES)
                && results(top) + pending.at(top).size() >= leastAbove();
    }

    /** Whether the highest fidelity has enough results to hold a model against. */
    boolean canBeJudged() {
        return results(data.fidelities().size() - 1) >= Observations.LEAST_SAMPLES;
    }

    /** The place in the study of each level's fidelity. */
    List<Integer> fidelities() {
        return fidelities;
    }

    /** Of those, the ones that give the output, from the first that can carry a model. */
    private List<Integer> fidelitiesOf(String output) {
        int top = data.fidelities().size() - 1;
        return fidelities.stream()
                .filter(fidelity -> data.study().fidelities().get(fidelity).gives(output))
                .dropWhile(fidelity -> fidelity < top && results(fidelity) < Observations.LEAST_SAMPLES)
                .toList();
    }

    OutputModel fit(String output) {
        List<Observations> all = data.of(output);
        return compacted(whole.fit(
                fidelitiesOf(output).stream().map(all::get).toList(),
                previous.treatments().get(output),
                previous.constraints().getOrDefault(output, previous.hyperparameters())));
    }

    /** A second model of an output, on the runs of a neighbourhood alone. */
    OutputModel fitWithin(Neighbourhood near, OutputModel model) {
        Reasons.LocalModel last = previous.localModels().get(model.name());
        return compacted(new OutputFitter(
                        whole.kernel(),
                        whole.scales(),
                        near.frame(model),
                        pending,
                        whole.length(),
                        Tuning.DEFAULT.refining().reviewGrowth(),
                        whole.turn())
                .fit(
                        model.levels().stream().map(near::of).toList(),
                        last == null ? null : last.treatment(),
                        last == null ? List.of() : last.hyperparameters()));
    }

    private OutputModel compacted(OutputModel model) {
        if (data.compact()) {
            model.kriging().compact();
        }
        return model;
    }

    /** An output by hierarchical kriging in place of co-kriging, for two levels. */
    HierarchicalKriging hierarchical(OutputModel model) {
        Optional<Hyperparameters> earlier = previous.hyperparameters().stream()
                .skip(1)
                .filter(fitted -> fitted.theta().size() == data.space().dimension())
                .findFirst();
        return HierarchicalKriging.fit(
                model.kriging().lowestAlone(), model.high().samples(), whole.frame(), new Starts(earlier, true));
    }
}
